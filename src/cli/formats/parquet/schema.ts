import type { SchemaElement, SchemaTree } from 'hyparquet';

/** A column as it is stored, in a chunk of each row group. */
export interface Leaf {
  /** Its index among a row group's column chunks. */
  readonly index: number;
  readonly path: readonly string[];
  readonly element: SchemaElement;
  readonly maxDefinition: number;
  readonly maxRepetition: number;
}

/** A column as it is shown: a field of any struct, or a whole list or map. It is plain data. */
export interface ParquetColumn {
  readonly name: string;
  readonly leaves: readonly Leaf[];
  /** For a list or a map: the schema from the top down to it, without its siblings, and its depth there. */
  readonly nested?: { readonly tree: SchemaTree; readonly depth: number };
}

function leavesOf(node: SchemaTree, above: readonly SchemaTree[], counter: { next: number }): Leaf[] {
  const nodes = [...above, node];
  if (node.children.length > 0) return node.children.flatMap((child) => leavesOf(child, nodes, counter));
  if (!node.element.type) return [];
  const count = (test: (repetition?: string) => boolean) =>
    nodes.filter(({ element }) => test(element.repetition_type)).length;
  const maxDefinition = count((repetition) => repetition !== 'REQUIRED');
  const maxRepetition = count((repetition) => repetition === 'REPEATED');
  return [{ index: counter.next++, path: node.path, element: node.element, maxDefinition, maxRepetition }];
}

/**
 * A node as hyparquet's assembler needs it: lists and maps marked by the legacy `converted_type`, and no logical types,
 * so that variants stay as they are stored.
 */
function forAssembly({ element, children, ...rest }: SchemaTree): SchemaTree {
  const kind = element.logical_type?.type;
  const annotation = kind === 'LIST' || kind === 'MAP' ? kind : element.converted_type;
  return {
    ...rest,
    element: { ...element, converted_type: annotation, logical_type: undefined },
    children: children.map(forAssembly),
  };
}

export function parquetColumnsOf(root: SchemaTree): ParquetColumn[] {
  const counter = { next: 0 };
  function within(node: SchemaTree, above: readonly SchemaTree[]): ParquetColumn[] {
    const name = node.path.join('.');
    const { element, children } = forAssembly(node);
    const isCollection = [element.converted_type, element.repetition_type].some((kind) =>
      /^(LIST|MAP|REPEATED)$/.test(kind ?? ''),
    );
    if (!isCollection && children.length > 0) return node.children.flatMap((child) => within(child, [...above, node]));
    const leaves = leavesOf(node, above, counter);
    const tree = forAssembly(above.reduceRight((inner, outer) => ({ ...outer, children: [inner] }), node));
    return leaves.length === 0
      ? []
      : [{ name, leaves, nested: isCollection ? { tree, depth: above.length } : undefined }];
  }
  return root.children.flatMap((child) => within(child, []));
}
