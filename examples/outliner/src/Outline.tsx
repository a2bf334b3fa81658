import { useSnapshot } from "@copse/react";
import { type ComponentProps, createContext, use } from "react";
import { Tree as Arborist, ListInnerElement, type NodeRendererProps } from "react-arborist";
import { useResizeObserver } from "use-resize-observer";
import { useCell } from "./cell";
import { beginDraft, draft } from "./draft";
import { fromRowId, type Item, nameOf, toRowId } from "./items";
import { NameBox } from "./NameBox";
import { tree } from "./store";
import { type View, viewRef } from "./undo";

interface Props {
  /** Runs an edit, and shows why if it is refused. */
  readonly attempt: (edit: () => unknown) => void;
}

const ViewContext = createContext<View | undefined>(undefined);

export function Outline({ attempt }: Props) {
  const { ref, height } = useResizeObserver<HTMLDivElement>();
  const { children } = useSnapshot(tree);
  // react-arborist goes over all that it is given on every edit, so it gets only what is open.
  const openByDefault = tree.size() <= 5000;
  const isOpen = ({ id }: Item) => viewRef.current?.openState[toRowId(id)] ?? openByDefault;
  return (
    <div className="outline" ref={ref}>
      <ViewContext value={viewRef.current ?? undefined}>
        <Arborist<Item>
          ref={viewRef}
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
          innerElementType={Rows}
          selectionFollowsFocus
          width="100%"
          height={height}
          rowHeight={30}
          padding={8}
        >
          {Row}
        </Arborist>
      </ViewContext>
    </div>
  );
}

/** All that scrolls: the rows in view, and the name box over them. */
function Rows({ children, ...props }: ComponentProps<"div">) {
  const view = use(ViewContext);
  const current = useCell(draft);
  return (
    <ListInnerElement {...props}>
      {children}
      {view && current && <NameBox view={view} current={current} />}
    </ListInnerElement>
  );
}

function Row({ node, style, dragHandle }: NodeRendererProps<Item>) {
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
      {/* biome-ignore lint/a11y/noStaticElementInteractions: Enter does the same. */}
      <span className="name" onDoubleClick={() => beginDraft(node.data.id)}>
        {nameOf(node.data)}
      </span>
      {count > 0 && !node.isOpen && <span className="count">{count}</span>}
    </div>
  );
}
