defmodule Copse.Siblings do
  @moduledoc false
  # One parent's children: a sequence of IDs that is read and edited by index, and finds the
  # index of an ID, each in logarithmic time.
  #
  # Up to 32 IDs are a plain list. More become a B-tree, whose blocks count the IDs below them.
  # An immutable tree has no parent pointers, so each block has a label, and `homes` gives the
  # label of the block that holds each ID and each block. Those in the top list have no home.
  #
  # Blocks split when they overflow and vanish when they empty, but never merge. The height is
  # thus logarithmic in the number of inserts, which is enough.

  @fanout 32

  defstruct count: 0, entries: [], homes: %{}, next_label: 0

  @typep label :: non_neg_integer
  @typep entry :: Copse.id() | {label, count :: pos_integer, [entry]}

  @type t :: %__MODULE__{
          count: non_neg_integer,
          entries: [entry],
          homes: %{optional(Copse.id() | label) => label},
          next_label: label
        }

  @typedoc "The IDs that a walk has yet to visit. A list of IDs is one too."
  @type cursor :: [entry]

  @spec new([Copse.id()]) :: t
  def new(ids), do: grow(%__MODULE__{count: length(ids)}, ids)

  @spec to_list(t) :: [Copse.id()]
  def to_list(siblings), do: flatten(siblings.entries, [])

  @spec cursor(t) :: cursor
  def cursor(siblings), do: siblings.entries

  @spec next(cursor) :: {Copse.id(), cursor} | nil
  def next([]), do: nil
  def next([{_label, _count, entries} | rest]), do: next(entries ++ rest)
  def next([id | rest]), do: {id, rest}

  @spec at(t, integer) :: Copse.id() | nil
  def at(siblings, index) when index < 0 or index >= siblings.count, do: nil
  def at(siblings, index), do: find(siblings.entries, index)

  @doc "Gives the index of an ID, which must be there."
  @spec index(t, Copse.id()) :: non_neg_integer
  def index(siblings, id), do: count_before(siblings.entries, route(siblings.homes, [id]), 0)

  @doc "Inserts at an index from 0 to the count."
  @spec insert_at(t, non_neg_integer, Copse.id()) :: t
  def insert_at(siblings, index, id) do
    {entries, siblings} = insert(siblings.entries, :top, index, id, siblings)
    grow(%{siblings | count: siblings.count + 1}, entries)
  end

  @doc "Deletes at an index below the count."
  @spec delete_at(t, non_neg_integer) :: t
  def delete_at(siblings, index) do
    {entries, gone} = delete(siblings.entries, index)

    shrink(
      %{siblings | count: siblings.count - 1, homes: Map.drop(siblings.homes, gone)},
      entries
    )
  end

  defp flatten([], tail), do: tail
  defp flatten([{_, _, entries} | rest], tail), do: flatten(entries, flatten(rest, tail))
  defp flatten(ids, tail), do: ids ++ tail

  defp find([{_, count, entries} | _], index) when index < count, do: find(entries, index)
  defp find([{_, count, _} | rest], index), do: find(rest, index - count)
  defp find(ids, index), do: Enum.at(ids, index)

  # The labels that lead from the top down to an ID, and then the ID.
  defp route(homes, [key | _] = below) do
    case homes do
      %{^key => label} -> route(homes, [label | below])
      %{} -> below
    end
  end

  defp count_before([id | _], [id], sum), do: sum

  defp count_before([{label, _, entries} | _], [label | route], sum),
    do: count_before(entries, route, sum)

  defp count_before([entry | rest], route, sum),
    do: count_before(rest, route, sum + weight(entry))

  defp insert([{label, count, entries} | rest], home, index, id, siblings) when index <= count do
    {entries, siblings} = insert(entries, label, index, id, siblings)
    {blocks, siblings} = split({label, count + 1, entries}, home, siblings)
    {blocks ++ rest, siblings}
  end

  defp insert([{_, count, _} = block | rest], home, index, id, siblings) do
    {rest, siblings} = insert(rest, home, index - count, id, siblings)
    {[block | rest], siblings}
  end

  defp insert(ids, home, index, id, siblings) do
    {List.insert_at(ids, index, id), rehome(siblings, [id], home)}
  end

  defp split({label, count, entries}, home, siblings) when length(entries) > @fanout do
    {kept, moved} = Enum.split(entries, div(@fanout, 2))
    {block, siblings} = new_block(moved, siblings)
    {[{label, count - weight(block), kept}, block], rehome(siblings, [block], home)}
  end

  defp split(block, _home, siblings), do: {[block], siblings}

  # Gives the entries that remain, and the keys of those that are gone.
  defp delete([{label, count, entries} | rest], index) when index < count do
    case delete(entries, index) do
      {[], gone} -> {rest, [label | gone]}
      {entries, gone} -> {[{label, count - 1, entries} | rest], gone}
    end
  end

  defp delete([{_, count, _} = block | rest], index) do
    {rest, gone} = delete(rest, index - count)
    {[block | rest], gone}
  end

  defp delete(ids, index) do
    {id, ids} = List.pop_at(ids, index)
    {ids, [id]}
  end

  # Makes `entries` the top list, under new levels if there are too many.
  defp grow(siblings, entries) when length(entries) > @fanout do
    chunks = Enum.chunk_every(entries, div(@fanout, 2))
    {blocks, siblings} = Enum.map_reduce(chunks, siblings, &new_block/2)
    grow(siblings, blocks)
  end

  defp grow(siblings, entries), do: %{siblings | entries: entries}

  # Makes `entries` the top list, without the levels that hold a single block.
  defp shrink(siblings, [{_label, _count, entries}]) do
    shrink(%{siblings | homes: Map.drop(siblings.homes, Enum.map(entries, &key/1))}, entries)
  end

  defp shrink(siblings, entries), do: %{siblings | entries: entries}

  defp new_block(entries, %{next_label: label} = siblings) do
    count = Enum.reduce(entries, 0, &(weight(&1) + &2))
    {{label, count, entries}, rehome(%{siblings | next_label: label + 1}, entries, label)}
  end

  defp rehome(siblings, _entries, :top), do: siblings

  defp rehome(siblings, entries, label) do
    %{siblings | homes: Enum.reduce(entries, siblings.homes, &Map.put(&2, key(&1), label))}
  end

  defp key({label, _count, _entries}), do: label
  defp key(id), do: id

  defp weight({_label, count, _entries}) when is_integer(count), do: count
  defp weight(_id), do: 1
end
