import { PluginSettingTab, type Plugin, type SettingDefinitionItem } from "obsidian";
import type { Settings, SettingValues } from "./settings";

type Key = keyof SettingValues;

export class SettingsTab extends PluginSettingTab {
  constructor(
    owner: Plugin,
    private readonly store: Settings,
  ) {
    super(owner.app, owner);
  }

  override getSettingDefinitions(): SettingDefinitionItem<Key>[] {
    return [
      {
        name: "Always show marks",
        desc: "Show asterisks, brackets and forcing marks everywhere, not only on the line being edited.",
        control: { type: "toggle", key: "showMarks" },
      },
      {
        name: "Check spelling",
        desc: "Underline misspelled words in scripts.",
        control: { type: "toggle", key: "spellcheck" },
      },
    ];
  }

  override getControlValue(key: Key): unknown {
    return this.store.values[key];
  }

  override setControlValue(key: Key, value: unknown): Promise<void> {
    return this.store.change({ [key]: value });
  }
}
