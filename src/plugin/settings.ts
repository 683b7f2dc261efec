import type { Plugin } from "obsidian";
import { DEFAULT_OPTIONS, paperNamed, paperOf, type LayoutOptions } from "../layout/options";
import type { PaperId } from "../layout/page-style";
import type { Script } from "../script/script";
import type { Toggle } from "../views/controls";

const VERSION = 1;

const DEFAULTS = {
  showMarks: false,
  spellcheck: false,
  paper: "letter" as PaperId,
  titlePage: true,
  sceneNumbers: true,
  boldHeadings: false,
  underlineHeadings: false,
  printNotes: false,
  printSynopses: false,
  printMarginMarks: false,
  readNotes: false,
  readSynopses: false,
  readSections: false,
  readBoneyard: false,
  cardsBoneyard: false,
  outlineSynopses: false,
  outlineTodos: true,
};

export type SettingValues = Readonly<typeof DEFAULTS>;
export type Switch = Exclude<keyof SettingValues, "paper">;

/** The writer's preferences, kept in the plugin's `data.json`. */
export class Settings {
  values: SettingValues = DEFAULTS;
  /** What the file held, so that keys from a later release survive a save by this one. */
  private stored: Record<string, unknown> = {};
  private readonly listeners = new Set<() => void>();

  constructor(private readonly plugin: Plugin) {}

  /** Whatever is missing or damaged takes its default. */
  async load(): Promise<void> {
    const data: unknown = await this.plugin.loadData().catch(() => null);
    this.stored = typeof data === "object" && !Array.isArray(data) ? { ...data } : {};
    const entries = Object.entries(DEFAULTS).map(([key, fallback]) => {
      const value = this.stored[key];
      return [key, typeof value === typeof fallback ? value : fallback];
    });
    const values = Object.fromEntries(entries) as SettingValues;
    this.use({ ...values, paper: paperNamed(values.paper) ?? DEFAULTS.paper });
  }

  async change(values: Partial<SettingValues>): Promise<void> {
    this.use({ ...this.values, ...values });
    await this.plugin.saveData({ version: VERSION, ...this.stored, ...this.values });
  }

  toggle(key: Switch): void {
    void this.change({ [key]: !this.values[key] });
  }

  switchFor(key: Switch): Toggle {
    return { isOn: () => this.values[key], toggle: () => this.toggle(key) };
  }

  /** Calls the listener after each change, until the returned function is called. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** How a script prints. Its own `Paper:` key comes before the remembered paper. */
  printOptions(script: Script): LayoutOptions {
    const { paper, titlePage, sceneNumbers, boldHeadings, underlineHeadings } = this.values;
    const { printNotes: notes, printSynopses: synopses, printMarginMarks: marginMarks } = this.values;
    const style = { titlePage, sceneNumbers, boldHeadings, underlineHeadings };
    return { ...DEFAULT_OPTIONS, ...style, notes, synopses, marginMarks, paper: paperOf(script) ?? paper };
  }

  /** The reading view has switches of its own, so that reading one's notes never sends them to a producer. */
  readingOptions(script: Script): LayoutOptions {
    const { readNotes: notes, readSynopses: synopses, readSections: sections, readBoneyard: boneyard } = this.values;
    return { ...this.printOptions(script), notes, synopses, sections, boneyard, marginMarks: true };
  }

  private use(values: SettingValues): void {
    this.values = values;
    for (const listener of this.listeners) listener();
  }
}
