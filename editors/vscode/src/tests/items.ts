import type { TestNode } from "@rulemark/lsp/requests";
import { type TestController, type TestItem, type TestItemCollection, Uri, workspace } from "vscode";
import { toRange } from "../convert.ts";

/** The items of the Test Explorer, kept in step with the trees that servers give. */
export class TestItems {
  readonly #controller: TestController;
  readonly #nodes = new WeakMap<TestItem, TestNode>();
  readonly #reasons = new WeakMap<TestItem, string | undefined>();

  constructor(controller: TestController) {
    this.#controller = controller;
  }

  get projects(): TestItem[] {
    return listItems(this.#controller.items);
  }

  get all(): TestItem[] {
    return this.projects.flatMap(listSubtree);
  }

  findNode(item: TestItem): TestNode | undefined {
    return this.#nodes.get(item);
  }

  listIn(file: Uri): TestItem[] {
    return this.all.filter(({ uri }) => uri?.toString() === file.toString());
  }

  /** Ranges are those of the saved text. In an unsaved document VS Code moves the gutter's marks with the edits. */
  readonly place = (item: TestItem): void => {
    const range = this.#nodes.get(item)?.range;
    const isUnsaved = workspace.textDocuments.some(
      ({ isDirty, uri }) => isDirty && uri.toString() === item.uri?.toString(),
    );
    if (!isUnsaved || !item.range) item.range = range && toRange(range);
  };

  /** A skipped test can have no message, so the reason stands beside its name until its next run. */
  explainSkip(item: TestItem, reason: string | undefined): void {
    this.#reasons.set(item, reason);
    item.description = reason ?? this.#nodes.get(item)?.description;
  }

  replaceProjects(trees: readonly TestNode[]): void {
    this.#replace(this.#controller.items, trees);
  }

  updateProject(tree: TestNode): TestItem {
    const item = this.#update(this.#controller.items, tree);
    this.#controller.items.add(item);
    return item;
  }

  #replace(collection: TestItemCollection, nodes: readonly TestNode[]): void {
    collection.replace(nodes.map((node) => this.#update(collection, node)));
  }

  /** An item that stays the same object keeps its place in the view. */
  #update(collection: TestItemCollection, node: TestNode): TestItem {
    const uri = Uri.parse(node.uri);
    const known = collection.get(node.id);
    const item =
      known?.uri?.toString() === uri.toString()
        ? known
        : this.#controller.createTestItem(node.id, node.label, uri);
    item.description = this.#reasons.get(item) ?? node.description;
    item.error = node.error;

    // By default, neighbours in different files would not be in the order of their names.
    item.sortText = node.kind === "example" ? undefined : node.label;
    this.#nodes.set(item, node);
    this.place(item);
    this.#replace(item.children, node.children);
    return item;
  }
}

function listItems(collection: TestItemCollection): TestItem[] {
  return Array.from(collection, ([, item]) => item);
}

export function listSubtree(item: TestItem): TestItem[] {
  return [item, ...listItems(item.children).flatMap(listSubtree)];
}

export function findProject(item: TestItem): TestItem {
  return item.parent ? findProject(item.parent) : item;
}

/** The fewest items that stand for this one without the excluded. */
export function subtractItems(item: TestItem, excluded: readonly TestItem[]): TestItem[] {
  if (excluded.includes(item)) return [];
  if (!listSubtree(item).some((inner) => excluded.includes(inner))) return [item];
  return listItems(item.children).flatMap((child) => subtractItems(child, excluded));
}
