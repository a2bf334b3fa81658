defmodule Copse.Document.Writer do
  @moduledoc false
  # Writes a tree's canonical text, straight from the store, as blocks of neighbouring records.
  # Each block becomes one binary at once, so little lives long enough to be copied by the
  # collector, and `Copse.Document.Memo` can write one again without the others.

  alias Copse.JSON.{Encoder, UTF16}
  alias Copse.Store

  @block_size 64

  @typedoc "Some IDs in canonical order, and the text of their records."
  @type block :: {[Copse.id(), ...], String.t()}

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

  defp pieces(blocks), do: ["{" | Enum.map_intersperse(blocks, ",", &elem(&1, 1))] ++ ["}"]

  defp row(id, parent, index, data), do: {UTF16.key(id), id, parent, index, data}

  defp write(rows), do: rows |> List.keysort(0) |> write([])

  defp write([], blocks), do: Enum.reverse(blocks)

  defp write(rows, blocks) do
    {rows, rest} = split(rows)
    text = rows |> Enum.map_intersperse(?,, &record/1) |> IO.iodata_to_binary()
    write(rest, [{Enum.map(rows, &elem(&1, 1)), text} | blocks])
  end

  # The last block takes the remainder too, or each new record would split off a tiny one.
  defp split(rows),
    do:
      if(Enum.drop(rows, 2 * @block_size) == [],
        do: {rows, []},
        else: Enum.split(rows, @block_size)
      )

  defp record({_order, id, parent, index, data}) do
    id = Encoder.iodata(id)

    [
      [id, ~s(:{"data":), Encoder.iodata(data)],
      [~s(,"id":), id],
      [~s(,"index":), Integer.to_string(index)],
      [~s(,"parent":), Encoder.iodata(if parent != :root, do: parent), ?}]
    ]
  end
end
