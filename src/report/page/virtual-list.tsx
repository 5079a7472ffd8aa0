import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { indexesBetween } from "./unpack.js";

const ROW_HEIGHT = 20;
const SPARE_ROWS = 8;

interface Props {
  readonly label: string;
  readonly class: string;
  readonly length: number;
  /** Of the longest row, in characters. */
  readonly width?: number;
  readonly selected: number | undefined;
  onSelect(index: number): void;
  /** Enter, or a click. Without it a click only selects. */
  onActivate?(index: number): void;
  row(index: number): ComponentChildren;
  rowClass?(index: number): string;
}

/** A list box that draws only the rows in view. */
export function VirtualList(props: Props) {
  const { length, selected, onSelect, onActivate = onSelect } = props;
  const id = useId();
  const { box, top, height, onScroll } = useViewport(selected);
  const [first, visible] = [Math.floor(top / ROW_HEIGHT), Math.ceil(height / ROW_HEIGHT)];

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = selected ?? first - 1;
    const page = Math.max(visible - 2, 1);
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: length, Home: -length };
    if (length === 0) return;
    if (event.key === "Enter" && selected !== undefined) onActivate(selected);
    else if (event.key in moves) {
      onSelect(Math.min(Math.max(from + moves[event.key as keyof typeof moves], 0), length - 1));
    } else return;
    event.preventDefault();
  };
  const onClick = (event: MouseEvent): void => {
    const row = (event.target as Element).closest<HTMLElement>("[data-index]");
    if (row) onActivate(Number(row.dataset.index));
  };

  return (
    <div
      ref={box}
      class={`list ${props.class}`}
      role="listbox"
      aria-label={props.label}
      aria-activedescendant={selected === undefined ? undefined : `${id}-${selected}`}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div class="rows" style={{ height: `${length * ROW_HEIGHT}px`, "--width": `${props.width ?? 0}ch` }}>
        {indexesBetween(first - SPARE_ROWS, first + visible + SPARE_ROWS, length).map((index) => (
          // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active row
          <div
            key={index}
            id={`${id}-${index}`}
            class={`row ${props.rowClass?.(index) ?? ""}`}
            role="option"
            aria-selected={index === selected}
            aria-posinset={index + 1}
            aria-setsize={length}
            data-index={index}
            style={{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }}
          >
            {props.row(index)}
          </div>
        ))}
      </div>
    </div>
  );
}

/** Follows the scrolling and size of a list, and keeps its selected row in view. */
function useViewport(selected: number | undefined) {
  const box = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(0);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setHeight(target.clientHeight));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const list = box.current;
    if (!list || height === 0) return;
    if (selected !== undefined) list.scrollTop = scrollToShow(selected * ROW_HEIGHT, list.scrollTop, height);
    setTop(list.scrollTop);
  }, [selected, height]);

  return { box, top, height, onScroll: () => setTop(box.current?.scrollTop ?? 0) };
}

/** A row just out of view is brought to the edge; one farther off, to the middle. */
function scrollToShow(rowTop: number, top: number, height: number): number {
  const nearest = Math.max(Math.min(top, rowTop), rowTop + ROW_HEIGHT - height);
  return Math.abs(nearest - top) <= ROW_HEIGHT ? nearest : rowTop - (height - ROW_HEIGHT) / 2;
}
