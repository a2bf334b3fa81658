defmodule Copse.Diff do
  @moduledoc false
  # Finds the changes that turn one tree into another, by making them.
  #
  # Nodes are placed from the top of the wanted tree down, so a new parent is already where it
  # belongs, and no move makes a cycle. Deletes come last, once what survives has moved out.

  alias Copse.Diff.Rising
  alias Copse.{Change, Data, Siblings, Step, Store}

  @spec changes(Copse.t(), Copse.t()) :: [Change.t()]
  def changes(from, to), do: run(from, to, Store.places(from), Store.places(to))

  @doc """
  Looks only at the nodes `ids`. The others must be in both trees or in neither, with the same
  data, parents, and order among themselves.
  """
  @spec changes(Copse.t(), Copse.t(), [Copse.id()]) :: [Change.t()]
  def changes(from, to, ids), do: run(from, to, Store.places(from, ids), Store.places(to, ids))

  defp run(from, to, old, new) do
    {:ok, _tree, changes} =
      Change.track(Store.bare(from), fn tree ->
        tree |> place_all(to, old, new) |> set_all(to, new) |> delete_all(to, old)
      end)

    changes
  end

  ## Creates and moves

  defp place_all(tree, to, old, new) do
    arrivals =
      for {parent, places} <- new,
          arriving = arriving(Map.get(old, parent, []), places),
          arriving != [],
          do: {parent, arriving}

    for {parent, places} <- top_down(arrivals, to), {id, index} <- places, reduce: tree do
      tree -> place(tree, to, id, parent, Siblings.at(Store.children(to, parent), index - 1))
    end
  end

  # Of one parent's places, those to fill. A child can stay if it was here, between the same two
  # of the nodes that are not looked at. Of those, the longest series that is in order does stay.
  defp arriving(same, same), do: []
  defp arriving([], places), do: places

  defp arriving(old, new) do
    was = old |> with_gaps() |> Map.new(fn {id, index, gap} -> {{id, gap}, index} end)
    candidates = for {id, _index, gap} <- with_gaps(new), index = was[{id, gap}], do: {index, id}
    staying = candidates |> Rising.longest() |> MapSet.new()
    Enum.reject(new, fn {id, _index} -> MapSet.member?(staying, id) end)
  end

  defp with_gaps(places),
    do: Enum.with_index(places, fn {id, index}, rank -> {id, index, index - rank} end)

  defp top_down([_one] = arrivals, _to), do: arrivals

  defp top_down(arrivals, to) do
    depths = Enum.reduce(arrivals, %{root: 0}, &add_depth(&2, to, elem(&1, 0), []))
    Enum.sort_by(arrivals, fn {parent, _places} -> {depths[parent], parent} end)
  end

  defp add_depth(depths, to, id, below) do
    case depths do
      %{^id => depth} -> below |> Enum.with_index(depth + 1) |> Enum.into(depths)
      %{} -> add_depth(depths, to, Store.parent(to, id), [id | below])
    end
  end

  defp place(tree, to, id, parent, previous) do
    place = if previous, do: {:after, previous}, else: 0

    if Store.has?(tree, id),
      do: Step.move(tree, id, parent, place),
      else: Step.create(tree, id, parent, place, Store.data(to, id))
  end

  ## Sets and deletes

  defp set_all(tree, to, new) do
    for {_parent, places} <- new, {id, _index} <- places, reduce: tree do
      tree ->
        data = Store.data(to, id)
        if Data.equal?(Store.data(tree, id), data), do: tree, else: Step.set(tree, id, data)
    end
  end

  defp delete_all(tree, to, old) do
    for {parent, places} <- old,
        Store.has?(to, parent),
        {id, _index} <- places,
        not Store.has?(to, id),
        reduce: tree do
      tree -> Step.delete(tree, id, %{strategy: :cascade})
    end
  end
end
