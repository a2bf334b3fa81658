defmodule Copse.Document.Memo do
  @moduledoc false
  # Lets a tree remember its digest and the text behind it, so that the next digest writes only
  # the blocks that edits have touched since. Only the tree inside a `Copse.Server` has a memo.
  #
  # A tree's `memo` is `nil` for none, `:blank` until a digest is asked for, or this struct.
  # `touched` has the nodes that were edited, and `shifted` the first index, under each parent,
  # from which the children may have been renumbered.

  alias Copse.Document.Writer
  alias Copse.JSON.UTF16
  alias Copse.{Change, Siblings, Store}

  defstruct [:blocks, :digest, touched: %{}, shifted: %{}]

  @type t :: %__MODULE__{
          blocks: [Writer.block()],
          digest: Copse.Document.digest(),
          touched: %{Copse.id() => true},
          shifted: %{Copse.id_or_root() => non_neg_integer}
        }

  @spec enable(Copse.t()) :: Copse.t()
  def enable(%Copse{} = tree), do: %{tree | memo: :blank}

  @doc "Gives the digest, and the tree with its memo, if it has one, brought up to date."
  @spec digest(Copse.t()) :: {Copse.Document.digest(), Copse.t()}
  def digest(%Copse{memo: nil} = tree), do: {tree |> Writer.blocks() |> Writer.digest(), tree}

  def digest(%Copse{memo: %{touched: touched} = memo} = tree) when map_size(touched) == 0,
    do: {memo.digest, tree}

  def digest(%Copse{memo: memo} = tree) do
    blocks = blocks(memo, tree)
    digest = Writer.digest(blocks)
    {digest, %{tree | memo: %__MODULE__{blocks: blocks, digest: digest}}}
  end

  @doc "Notes a change that the tree has just had."
  @spec note(Copse.t(), Change.t()) :: Copse.t()
  def note(%Copse{memo: %__MODULE__{} = memo} = tree, change) do
    memo = mark(memo, change)
    %{tree | memo: if(map_size(memo.touched) <= allowance(tree), do: memo, else: :blank)}
  end

  def note(tree, _change), do: tree

  defp mark(memo, %{op: :set} = change), do: touch(memo, change)
  defp mark(memo, %{op: :create} = change), do: memo |> touch(change) |> shift(change)

  defp mark(memo, %{op: :move} = change),
    do: memo |> touch(change) |> shift(change) |> shift(change.from)

  defp mark(memo, %{op: :delete, removed: [top | _] = removed}),
    do: removed |> Enum.reduce(memo, &touch(&2, &1)) |> shift(top)

  defp touch(memo, %{id: id}), do: %{memo | touched: Map.put(memo.touched, id, true)}

  defp shift(memo, %{parent: parent, index: index}),
    do: %{memo | shifted: Map.update(memo.shifted, parent, index, &min(&1, index))}

  # With more stale records than this, most blocks have one, and it is faster to start afresh.
  defp allowance(tree), do: div(Store.size(tree), Writer.block_size()) + 16

  defp blocks(%{blocks: [_ | _] = blocks} = memo, tree) do
    stale = memo.touched |> Map.keys() |> Enum.sort_by(&UTF16.key/1)
    blocks |> renumber(memo, tree) |> revise(stale, tree, [])
  end

  defp blocks(_blank_or_empty, tree), do: Writer.blocks(tree)

  defp renumber(blocks, memo, tree) do
    indexes =
      memo.shifted
      |> Enum.flat_map(fn {parent, first} -> places(Store.children(tree, parent), first) end)
      |> Map.new()
      |> Map.drop(Map.keys(memo.touched))

    if indexes == %{}, do: blocks, else: Enum.map(blocks, &Writer.renumber(&1, indexes))
  end

  # A few at the end of a long list are quicker to look up than to walk to.
  defp places(siblings, first) when 16 * (siblings.count - first) < siblings.count,
    do: for(index <- first..(siblings.count - 1)//1, do: {Siblings.at(siblings, index), index})

  defp places(siblings, first),
    do: siblings |> Siblings.to_list() |> Enum.drop(first) |> Enum.with_index(first)

  # A stale ID belongs to the last block that starts no later than it, or else to the first.
  defp revise(blocks, [], _tree, done), do: Enum.reverse(done, blocks)
  defp revise([last], stale, tree, done), do: Enum.reverse(done, rewrite(last, stale, tree))

  defp revise([block | [{[next | _], _text} | _] = rest], stale, tree, done) do
    bound = UTF16.key(elem(next, 0))
    {here, later} = Enum.split_while(stale, &(UTF16.key(&1) < bound))
    revise(rest, later, tree, Enum.reverse(rewrite(block, here, tree), done))
  end

  defp rewrite(block, [], _tree), do: [block]

  defp rewrite(block, stale, tree) do
    ids = Enum.uniq(Writer.ids(block) ++ stale)
    Writer.blocks(tree, Enum.filter(ids, &Store.has?(tree, &1)))
  end
end
