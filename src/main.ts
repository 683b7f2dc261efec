import { Plugin } from "obsidian";
import { registerCommands } from "./plugin/commands";
import { OpenScripts } from "./plugin/open-scripts";
import { registerOpening } from "./plugin/opening";
import { Settings } from "./plugin/settings";
import { SettingsTab } from "./plugin/settings-tab";
import { showStatus } from "./plugin/status-bar";

export default class ScenewrightPlugin extends Plugin {
  private readonly preferences = new Settings(this);

  override async onload(): Promise<void> {
    const settings = this.preferences;
    await settings.load();
    const statusItem = this.addStatusBarItem();
    statusItem.addClass("sw-status");
    statusItem.hide();
    const onStatusChange = (): void => showStatus(this.app, statusItem);
    this.registerEvent(this.app.workspace.on("active-leaf-change", onStatusChange));
    registerOpening(this, { scripts: this.addChild(new OpenScripts(this.app)), settings, onStatusChange });
    registerCommands(this, settings);
    this.addSettingTab(new SettingsTab(this, settings));
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.preferences.load();
  }
}
