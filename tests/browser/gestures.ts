/** A point in an element, as shares of its width and height. */
export async function pointIn(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width * across, y: y + height * down };
}

/** Presses the mouse at one point and carries it to another, without letting go. */
export async function carry(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + 6, from.y, { steps: 3 });
  await page.mouse.move(to.x, to.y, { steps: 4 });
}

export async function drag(page, from, to) {
  await carry(page, from, to);
  await page.mouse.up();
}

/** A real touch that waits `hold` milliseconds before it moves. */
export async function swipe(page, from, to, hold) {
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", from);
  await page.waitForTimeout(hold);
  for (let step = 1; step <= 6; step++) {
    await touch("touchMove", { x: from.x + ((to.x - from.x) * step) / 6, y: from.y + ((to.y - from.y) * step) / 6 });
  }
  await touch("touchEnd");
}

export const choose = (page, title) => page.locator(".menu-item", { hasText: title }).click();
