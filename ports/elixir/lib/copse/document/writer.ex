defmodule Copse.Document.Writer do
  @moduledoc false
  # Writes a tree's canonical text, straight from the store, as blocks of neighbouring records.
  # Each block becomes one binary at once, so little lives long enough to be copied by the
  # collector, and `Copse.Document.Memo` can write one again without the others.

  alias Copse.JSON.{Encoder, UTF16}
  alias Copse.Store

  @block_size 64

  @typedoc "Some records in canonical order, and their text, in which each follows a comma."
  @type block :: {[layout, ...], String.t()}

  @typedoc "A record's ID, and how many of its bytes come before, in and after its index."
  @type layout :: {Copse.id(), pos_integer, pos_integer, pos_integer}

  @spec block_size() :: pos_integer
  def block_size, do: @block_size

  @doc "Writes the whole tree."
  @spec blocks(Copse.t()) :: [block]
  def blocks(tree), do: tree |> Store.map(&row/4) |> write()

  @doc "Writes these nodes alone."
  @spec blocks(Copse.t(), [Copse.id()]) :: [block]
  def blocks(tree, ids) do
    ids
    |> Enum.map(&row(&1, Store.parent(tree, &1), Store.index(tree, &1), Store.data(tree, &1)))
    |> write()
  end

  @spec ids(block) :: [Copse.id(), ...]
  def ids({layouts, _text}), do: Enum.map(layouts, &elem(&1, 0))

  @doc "Gives records new indexes, which is far less work than writing them again."
  @spec renumber(block, %{Copse.id() => non_neg_integer}) :: block
  def renumber({layouts, text} = block, indexes) do
    if Enum.any?(layouts, &is_map_key(indexes, elem(&1, 0))),
      do: layouts |> cut(text, indexes) |> block(),
      else: block
  end

  @spec text([block]) :: String.t()
  def text(blocks), do: blocks |> pieces() |> IO.iodata_to_binary()

  @spec digest([block]) :: Copse.Document.digest()
  def digest(blocks) do
    blocks
    |> pieces()
    |> Enum.reduce(:crypto.hash_init(:sha256), &:crypto.hash_update(&2, &1))
    |> :crypto.hash_final()
    |> Base.encode16(case: :lower)
  end

  defp pieces([]), do: ["{}"]

  defp pieces([{_layouts, "," <> first} | blocks]),
    do: ["{", first | Enum.map(blocks, &elem(&1, 1))] ++ ["}"]

  defp row(id, parent, index, data), do: {UTF16.key(id), id, parent, index, data}

  defp write(rows), do: rows |> List.keysort(0) |> write([])

  defp write([], blocks), do: Enum.reverse(blocks)

  defp write(rows, blocks) do
    {rows, rest} = split(rows)
    write(rest, [rows |> Enum.map(&record/1) |> block() | blocks])
  end

  # The last block takes the remainder too, or each new record would split off a tiny one.
  defp split(rows) do
    if Enum.drop(rows, 2 * @block_size) == [], do: {rows, []}, else: Enum.split(rows, @block_size)
  end

  # A record is its ID, and its text in three parts, of which the second is the index.
  defp record({_order, id, parent, index, data}) do
    quoted = Encoder.iodata(id)
    head = [?,, quoted, ~s(:{"data":), Encoder.iodata(data), ~s(,"id":), quoted, ~s(,"index":)]
    tail = [~s(,"parent":), Encoder.iodata(if parent != :root, do: parent), ?}]
    {id, [head, Integer.to_string(index), tail]}
  end

  defp cut([], <<>>, _indexes), do: []

  defp cut([{id, head_size, index_size, tail_size} | layouts], text, indexes) do
    <<head::binary-size(head_size), old::binary-size(index_size), tail::binary-size(tail_size),
      rest::binary>> = text

    index = if new = indexes[id], do: Integer.to_string(new), else: old
    [{id, [head, index, tail]} | cut(layouts, rest, indexes)]
  end

  defp block(records) do
    layouts =
      for {id, [head, index, tail]} <- records,
          do: {id, IO.iodata_length(head), byte_size(index), IO.iodata_length(tail)}

    {layouts, records |> Enum.map(&elem(&1, 1)) |> IO.iodata_to_binary()}
  end
end
