defmodule Copse.Walk do
  @moduledoc false
  # Lazy traversals. Each keeps its own stack or queue of cursors, so it neither recurses on the
  # tree's depth nor lists a node's children before it needs them.

  alias Copse.{Siblings, Store}

  @spec subtree(Copse.t(), Copse.id_or_root(), Copse.order()) :: Enumerable.t()
  def subtree(tree, id, :depth_first), do: Stream.unfold([[id]], &depth_first(tree, &1))

  def subtree(tree, id, :breadth_first),
    do: Stream.unfold({[[id]], []}, &breadth_first(tree, &1))

  def subtree(tree, id, :post_order),
    do: Stream.unfold([{id, cursor(tree, id)}], &post_order(tree, &1))

  @spec ancestors(Copse.t(), Copse.id_or_root()) :: Enumerable.t()
  def ancestors(tree, id) do
    Stream.unfold(id, fn id -> if parent = Store.parent(tree, id), do: {parent, parent} end)
  end

  defp depth_first(_tree, []), do: nil

  defp depth_first(tree, [cursor | stack]) do
    case Siblings.next(cursor) do
      nil -> depth_first(tree, stack)
      {id, cursor} -> {id, [cursor(tree, id), cursor | stack]}
    end
  end

  defp breadth_first(_tree, {[], []}), do: nil
  defp breadth_first(tree, {[], below}), do: breadth_first(tree, {Enum.reverse(below), []})

  defp breadth_first(tree, {[cursor | level], below}) do
    case Siblings.next(cursor) do
      nil -> breadth_first(tree, {level, below})
      {id, cursor} -> {id, {[cursor | level], [cursor(tree, id) | below]}}
    end
  end

  defp post_order(_tree, []), do: nil

  defp post_order(tree, [{id, cursor} | stack]) do
    case Siblings.next(cursor) do
      nil -> {id, stack}
      {child, cursor} -> post_order(tree, [{child, cursor(tree, child)}, {id, cursor} | stack])
    end
  end

  defp cursor(tree, id), do: tree |> Store.children(id) |> Siblings.cursor()
end
