import { Events } from "../core/events";
import type { WorkspaceLeaf } from "../workspace/leaf";
import type { View } from "./view";

export type ViewCreator = (leaf: WorkspaceLeaf) => View;

export class ViewRegistry extends Events {
  readonly creators = new Map<string, ViewCreator>();
  readonly typeByExtension = new Map<string, string>();

  registerView(type: string, creator: ViewCreator): void {
    if (this.creators.has(type)) throw new Error(`Attempting to register an existing view type "${type}"`);
    this.creators.set(type, creator);
    this.trigger("view-registered", type);
  }

  unregisterView(type: string): void {
    this.creators.delete(type);
    this.trigger("view-unregistered", type);
  }

  /** One taken extension fails the whole list. */
  registerExtensions(extensions: string[], type: string): void {
    const taken = extensions.find((extension) => this.typeByExtension.has(extension));
    if (taken !== undefined) throw new Error(`Attempting to register an existing file extension "${taken}"`);
    for (const extension of extensions) this.typeByExtension.set(extension, type);
    this.trigger("extensions-updated");
  }

  unregisterExtensions(extensions: string[]): void {
    for (const extension of extensions) this.typeByExtension.delete(extension);
    this.trigger("extensions-updated");
  }
}
