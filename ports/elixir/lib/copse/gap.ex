defmodule Copse.Gap do
  @moduledoc false
  # Moves a selection to a gap. The work depends on the selection and its ancestors, and not on
  # the rest of the tree.

  alias Copse.{Check, Result, Siblings, Step, Store, Walk}

  @spec move(Copse.t(), term, term, term) :: Result.t(Copse.t())
  def move(tree, ids, parent, gap) do
    with :ok <- Check.argument(:ids, ids),
         :ok <- Check.argument(:gap, gap),
         :ok <- Check.all([parent | ids], &Check.exists(tree, &1)),
         :ok <- Check.all(ids, &Check.not_root(&1, "move")),
         selected = MapSet.new(ids),
         :ok <- check_outside(tree, selected, parent) do
      place = landing(Store.children(tree, parent), selected, max(gap, 0))
      {:ok, land(tree, last_to_first(tree, selected), parent, place)}
    end
  end

  defp check_outside(tree, selected, parent) do
    case [parent]
         |> Stream.concat(Walk.ancestors(tree, parent))
         |> Enum.find(&(&1 in selected)) do
      nil -> :ok
      id -> Check.cycle(id, parent)
    end
  end

  # Before the first unselected child at or after the gap.
  defp landing(children, selected, gap) do
    child = Siblings.at(children, gap)

    cond do
      child == nil -> :last
      child in selected -> landing(children, selected, gap + 1)
      true -> {:before, child}
    end
  end

  defp land(tree, [], _parent, _place), do: tree

  defp land(tree, [id | ids], parent, place) do
    tree |> Step.move(id, parent, place) |> land(ids, parent, {:before, id})
  end

  # The selected nodes that have no selected ancestor, in reverse depth-first order. It walks
  # only the trails that lead from the root to the selection.
  defp last_to_first(tree, selected) do
    trails = Enum.reduce(selected, %{root: []}, &add_trail(&2, tree, &1, []))
    follow([:root], tree, trails, selected, [])
  end

  # `trails` holds, for each node on a trail, those of its children that are on one too.
  defp add_trail(trails, tree, id, below) do
    case trails do
      %{^id => known} -> %{trails | id => below ++ known}
      %{} -> trails |> Map.put(id, below) |> add_trail(tree, Store.parent(tree, id), [id])
    end
  end

  defp follow([], _tree, _trails, _selected, found), do: found

  defp follow([id | stack], tree, trails, selected, found) do
    if id in selected do
      follow(stack, tree, trails, selected, [id | found])
    else
      children = trails |> Map.fetch!(id) |> Enum.sort_by(&Store.index(tree, &1))
      follow(children ++ stack, tree, trails, selected, found)
    end
  end
end
