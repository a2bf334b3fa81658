defmodule Copse.Landing.Anchors do
  @moduledoc false
  # Gives changes the neighbours of each place that they name.

  alias Copse.{Change, Siblings, Step, Store, Walk}

  @typedoc "A change with `:after` and `:before`, each an ID or `nil`. A set has neither."
  @type change :: %{
          optional(atom) => term,
          op: :create | :move | :set | :delete,
          id: Copse.id()
        }

  @doc "Anchors the changes that were made on `tree`, by making them again."
  @spec anchor(Copse.t(), [Change.t()]) :: [change]
  def anchor(tree, changes), do: changes |> Enum.map_reduce(tree, &replay/2) |> elem(0)

  @doc "The creates that would build the tree, depth-first."
  @spec creates(Copse.t()) :: [change]
  def creates(tree) do
    for id <- Walk.subtree(tree, :root, :depth_first), id != :root do
      place = %{parent: Store.parent(tree, id), index: Store.index(tree, id)}
      create = Map.merge(place, %{op: :create, id: id, data: Store.data(tree, id)})
      %{with_neighbours(create, tree, place) | before: nil}
    end
  end

  @doc "Takes the neighbours off again, which leaves a change that works as an op."
  @spec strip(change) :: Change.t()
  def strip(change),
    do: change |> without_neighbours() |> Map.replace_lazy(:from, &without_neighbours/1)

  defp without_neighbours(map), do: Map.drop(map, [:after, :before])

  defp replay(%{op: :set} = change, tree), do: {change, tree}

  defp replay(%{op: :create} = change, tree) do
    tree = Step.create(tree, change.id, change.parent, change.index, nil)
    {with_neighbours(change, tree, change), tree}
  end

  defp replay(%{op: :move, from: from} = change, tree) do
    moved = Step.move(tree, change.id, change.parent, change.index)
    {with_neighbours(%{change | from: with_neighbours(from, tree, from)}, moved, change), moved}
  end

  defp replay(%{op: :delete, removed: [top | _]} = change, tree),
    do: {with_neighbours(change, tree, top), Step.delete(tree, change.id)}

  defp with_neighbours(map, tree, %{parent: parent, index: index}) do
    siblings = Store.children(tree, parent)

    Map.merge(map, %{
      after: Siblings.at(siblings, index - 1),
      before: Siblings.at(siblings, index + 1)
    })
  end
end
