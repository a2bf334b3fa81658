import type { Snapshot } from "@copse/core";
import { useSnapshot } from "@copse/react";
import { type RefObject, useEffect, useState } from "react";
import { Tree as Arborist, type NodeApi, type NodeRendererProps } from "react-arborist";
import { useResizeObserver } from "use-resize-observer";
import type { View } from "./commands";
import { fromRowId, nameOf, toRowId, withName } from "./items";
import { tree } from "./store";

type Item = Snapshot<unknown, string>;

interface Props {
  readonly view: RefObject<View | undefined>;
  /** Runs an edit, and shows why if it is refused. */
  readonly attempt: (edit: () => unknown) => void;
}

export function Outline({ view, attempt }: Props) {
  const { ref, height } = useResizeObserver<HTMLDivElement>();
  const { children } = useSnapshot(tree);
  // react-arborist goes over all that it is given on every edit, so it gets only what is open.
  const openByDefault = tree.size() <= 5000;
  const isOpen = ({ id }: Item) => view.current?.openState[toRowId(id)] ?? openByDefault;
  useEffect(() => {
    // Someone else may delete the row that is being renamed.
    if (view.current?.isEditing && !view.current.get(view.current.editingId)) view.current.reset();
  });
  return (
    <div className="outline" ref={ref}>
      <Arborist<Item>
        ref={view}
        aria-label="Outline"
        data={children}
        childrenAccessor={(item) => (isOpen(item) ? item.children : [])}
        openByDefault={openByDefault}
        idAccessor={({ id }) => toRowId(id)}
        // react-arborist's index is the gap before the move, which is what moveToGap takes.
        onMove={({ dragNodes, parentId, index }) => {
          const ids = dragNodes.map(({ id }) => fromRowId(id));
          attempt(() => tree.moveToGap(ids, parentId && fromRowId(parentId), index));
        }}
        onRename={({ id, name }) =>
          attempt(() => tree.node(fromRowId(id)).updateData((data) => withName(data, name)))
        }
        selectionFollowsFocus
        width="100%"
        height={height}
        rowHeight={30}
        padding={8}
      >
        {Row}
      </Arborist>
    </div>
  );
}

function Row({ node, style, dragHandle }: NodeRendererProps<Item>) {
  const name = nameOf(node.data);
  const count = node.data.children.length;
  return (
    <div ref={dragHandle} style={style} className="row" data-drop={node.willReceiveDrop}>
      <button
        type="button"
        tabIndex={-1}
        aria-label={node.isOpen ? "Collapse" : "Expand"}
        disabled={!count}
        onClick={() => node.toggle()}
      >
        {count ? (node.isOpen ? "▾" : "▸") : "•"}
      </button>
      {node.isEditing ? (
        <NameInput node={node} name={name} />
      ) : (
        // biome-ignore lint/a11y/noStaticElementInteractions: Enter does the same.
        <span className="name" onDoubleClick={() => node.edit()}>
          {name}
        </span>
      )}
      {count > 0 && !node.isOpen && <span className="count">{count}</span>}
    </div>
  );
}

function NameInput({ node, name }: { readonly node: NodeApi<Item>; readonly name: string }) {
  // Someone else may rename the node meanwhile, which closing the box untouched must not undo.
  const [opened] = useState(name);
  return (
    <input
      aria-label="Name"
      defaultValue={opened}
      ref={focusOnce}
      onBlur={({ target: { value } }) =>
        node.isEditing && (value === opened ? node.reset() : node.submit(value))
      }
      onKeyDown={({ key, currentTarget, nativeEvent }) => {
        if (key === "Enter" && !nativeEvent.isComposing) currentTarget.blur();
        if (key === "Escape") node.reset();
      }}
    />
  );
}

function focusOnce(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}
