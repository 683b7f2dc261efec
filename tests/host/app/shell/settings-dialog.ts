import type { SettingDefinitionItem } from "obsidian";
import type { App } from "../app";
import { SettingTab } from "../plugins/setting-tab";
import { setIcon } from "../ui/icons";
import { Modal } from "../ui/modal";

class AppearanceTab extends SettingTab {
  override id = "appearance";
  override name = "Appearance";
  override icon = "palette";

  override getSettingDefinitions(): SettingDefinitionItem[] {
    const options = { system: "Adapt to system", light: "Light", dark: "Dark" };
    return [{ name: "Base color scheme", control: { type: "dropdown", key: "scheme", options } }];
  }

  getControlValue(): string {
    return this.app.theme.choice;
  }

  setControlValue(_key: string, value: unknown): void {
    this.app.theme.choose(String(value));
  }
}

export class SettingsDialog extends Modal {
  activeTab: SettingTab | null = null;
  pluginTabs: SettingTab[] = [];
  #appearance = new AppearanceTab(this.app);
  #navEl = this.contentEl.createDiv("vertical-tab-header");
  #pageEl = this.contentEl.createDiv("vertical-tab-content-container");

  constructor(app: App) {
    super(app);
    this.modalEl.addClass("mod-settings", "mod-sidebar-layout");
    this.contentEl.addClass("vertical-tabs-container");
  }

  /** The definitions are read at once, while the plugin is still loading. */
  addSettingTab(tab: SettingTab): void {
    this.pluginTabs.push(tab);
    tab.update();
  }

  removeSettingTab(tab: SettingTab): void {
    this.pluginTabs.remove(tab);
    if (this.activeTab === tab) this.openTabById(this.#appearance.id);
  }

  openTabById(id: string): SettingTab | null {
    const tab = [this.#appearance, ...this.pluginTabs].find((candidate) => candidate.id === id);
    if (!tab) return null;
    this.#leaveTab();
    this.activeTab = tab;
    this.#navEl.empty();
    this.#drawNav("Options", [this.#appearance]);
    this.#drawNav("Community plugins", this.pluginTabs);
    this.#pageEl.append(tab.containerEl);
    tab.update();
    return tab;
  }

  override onOpen(): void {
    this.openTabById((this.activeTab ?? this.#appearance).id);
  }

  override onClose(): void {
    this.#leaveTab();
  }

  #leaveTab(): void {
    if (!this.activeTab?.containerEl.parentElement) return;
    this.activeTab.containerEl.detach();
    this.activeTab.hide();
  }

  #drawNav(text: string, tabs: SettingTab[]): void {
    const group = this.#navEl.createDiv("vertical-tab-header-group");
    group.createDiv({ cls: "vertical-tab-header-group-title", text });
    for (const tab of tabs) {
      const item = group.createDiv("vertical-tab-nav-item");
      setIcon(item.createDiv("vertical-tab-nav-item-icon"), tab.icon);
      item.createDiv({ cls: "vertical-tab-nav-item-title", text: tab.name });
      item.toggleClass("is-active", tab === this.activeTab);
      item.onclick = () => this.openTabById(tab.id);
    }
  }
}
