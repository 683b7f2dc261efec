import type { SettingControl, SettingDefinition, SettingDefinitionItem } from "obsidian";
import type { App } from "../app";
import { Setting, SettingGroup } from "../ui/setting";
import type { Plugin } from "./plugin";

type Condition = boolean | (() => boolean) | undefined;

function holds(condition: Condition, byDefault: boolean): boolean {
  return typeof condition === "function" ? condition() : (condition ?? byDefault);
}

export abstract class SettingTab {
  app: App;
  id = "";
  name = "";
  icon = "puzzle";
  containerEl = createDiv("vertical-tab-content");
  settingItems: SettingDefinitionItem[] = [];
  #refreshers: (() => void)[] = [];
  #cleanups: (() => void)[] = [];

  constructor(app: App) {
    this.app = app;
  }

  abstract getControlValue(key: string): unknown;
  abstract setControlValue(key: string, value: unknown): void | Promise<void>;

  getSettingDefinitions(): SettingDefinitionItem[] {
    return [];
  }

  update(): void {
    this.settingItems = this.getSettingDefinitions();
    if (!this.containerEl.isConnected) return;
    if (this.settingItems.length === 0) return this.display();
    this.#clear();
    let ungrouped: SettingGroup | undefined;
    for (const item of this.settingItems) {
      if (!("type" in item)) {
        this.#drawRow((ungrouped ??= new SettingGroup(this.containerEl)), item);
        continue;
      }
      if (item.type !== "group") throw unsupported(item.type);
      ungrouped = undefined;
      const group = new SettingGroup(this.containerEl).setHeading(item.heading ?? "");
      if (item.cls) group.addClass(...item.cls.split(" "));
      this.#refreshers.push(() => group.groupEl.toggle(holds(item.visible, true)));
      for (const row of item.items ?? []) {
        if ("type" in row) throw unsupported(row.type);
        this.#drawRow(group, row);
      }
    }
    this.refreshDomState();
  }

  refreshDomState(): void {
    for (const refresh of this.#refreshers) refresh();
  }

  display(): void {}

  hide(): void {
    this.#clear();
  }

  #clear(): void {
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    this.#refreshers = [];
    this.containerEl.empty();
  }

  #drawRow(group: SettingGroup, row: SettingDefinition): void {
    const index = group.listEl.childElementCount;
    const setting = new Setting(group.listEl).setName(row.name).setDesc(row.desc ?? "");
    this.#refreshers.push(() => setting.settingEl.toggle(holds(row.visible, true)));
    if (row.control) this.#drawControl(setting, row.control);
    if (row.action) {
      setting.setClass("mod-action").settingEl.onclick = () => {
        if (!holds(row.disabled, false)) row.action(setting.settingEl, index);
      };
    }
    const cleanup: unknown = row.render && Reflect.apply(row.render, row, [setting, group]);
    if (typeof cleanup === "function") this.#cleanups.push(() => cleanup());
  }

  #drawControl(setting: Setting, control: SettingControl): void {
    const value = this.getControlValue(control.key) ?? control.defaultValue;
    const store = async (next: unknown): Promise<void> => {
      const problem = await control.validate?.(next as never);
      setting.setErrorMessage(problem || null);
      if (problem) return;
      await this.setControlValue(control.key, next);
      this.refreshDomState();
    };
    if (control.type === "toggle") {
      setting.addToggle((toggle) => toggle.setValue(Boolean(value)).onChange(store));
    } else if (control.type === "dropdown") {
      setting.addDropdown((dropdown) => dropdown.addOptions(control.options).setValue(String(value)).onChange(store));
    } else if (control.type === "text" || control.type === "file" || control.type === "folder") {
      setting.addText((text) =>
        text
          .setPlaceholder(control.placeholder ?? "")
          .setValue(String(value ?? ""))
          .onChange(store),
      );
    } else {
      throw unsupported(control.type);
    }
    this.#refreshers.push(() => void setting.setDisabled(holds(control.disabled, false)));
  }
}

function unsupported(type: string): Error {
  return new Error(`The test host does not draw settings of type "${type}"`);
}

export class PluginSettingTab extends SettingTab {
  #plugin: Plugin;

  constructor(app: App, plugin: Plugin) {
    super(app);
    this.#plugin = plugin;
    this.id = plugin.manifest.id;
    this.name = plugin.manifest.name;
  }

  getControlValue(key: string): unknown {
    return this.#plugin.settings?.[key];
  }

  async setControlValue(key: string, value: unknown): Promise<void> {
    (this.#plugin.settings ??= {})[key] = value;
    await this.#plugin.saveData(this.#plugin.settings);
  }
}
