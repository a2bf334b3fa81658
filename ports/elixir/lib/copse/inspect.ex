defimpl Inspect, for: Copse do
  # Prints an outline of the first `:limit` nodes, depth-first. The document is one flat series of
  # words, so that the printer does not recurse on the tree's depth.

  import Inspect.Algebra

  alias Copse.{Store, Walk}

  @data_limit 8

  @spec inspect(Copse.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
  def inspect(tree, opts) do
    total = Store.size(tree) - 1
    limit = if opts.limit == :infinity, do: total, else: opts.limit
    ids = tree |> Walk.subtree(:root, :depth_first) |> Enum.take(limit + 2) |> tl()
    {shown, hidden} = Enum.split(ids, limit)

    {words, [:root]} =
      shown
      |> Enum.reduce({[], [:root]}, &add(&2, tree, &1, opts))
      |> cut(tree, hidden, total - limit)
      |> close(:root)

    concat(["#Copse<", nest(join(words), 2), ">"])
  end

  # `words` is last first, and `open` lists the branches whose bracket has yet to be closed.
  defp add(state, tree, id, opts) do
    {words, open} = close(state, Store.parent(tree, id))
    label = label(id, Store.data(tree, id), opts)

    if Store.leaf?(tree, id),
      do: {[{:closed, label} | words], open},
      else: {[{:open, concat(label, " (")} | words], [id | open]}
  end

  defp close({_words, [parent | _]} = state, parent), do: state

  defp close({[{_kind, word} | words], [_branch | open]}, parent),
    do: close({[{:closed, ")"}, {:open, word} | words], open}, parent)

  # The count of the nodes left out stands where the first of them would.
  defp cut(state, _tree, [], _count), do: state

  defp cut(state, tree, [next], count) do
    {words, open} = close(state, Store.parent(tree, next))
    {[{:closed, "...#{count} more"} | words], open}
  end

  defp label(id, nil, opts), do: to_doc(id, opts)

  defp label(id, data, opts) do
    limit = if opts.limit == :infinity, do: :infinity, else: min(opts.limit, @data_limit)
    data = to_doc(data, %{opts | limit: limit, charlists: :as_lists})
    concat([to_doc(id, opts), " => ", data])
  end

  defp join([]), do: empty()

  defp join([{_kind, last} | words]) do
    Enum.reduce(words, last, fn
      {:open, word}, rest -> concat(word, rest)
      {:closed, word}, rest -> flex_glue(concat(word, ","), rest)
    end)
  end
end
