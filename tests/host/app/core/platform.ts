const isPhone = window.innerWidth < 600;

export const Platform = {
  isDesktop: !isPhone,
  isDesktopApp: !isPhone,
  isMobile: isPhone,
  isMobileApp: isPhone,
  isPhone,
  isTablet: false,
  isIosApp: false,
  isAndroidApp: isPhone,
  isMacOS: navigator.platform.startsWith("Mac"),
  isWin: navigator.platform.startsWith("Win"),
  isLinux: navigator.platform.startsWith("Linux"),
  isSafari: false,
};
