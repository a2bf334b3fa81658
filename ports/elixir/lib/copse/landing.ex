defmodule Copse.Landing do
  @moduledoc false
  # Makes anchored changes on a tree that has moved on, by the rules of spec/landing.md.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.JSON.Encoder
  alias Copse.Landing.{Anchors, Merge}
  alias Copse.{Change, Data, Edit, Result, Store, Walk}

  @doc "Lands all or nothing. Its sets may come to `max_bytes` of data between them."
  @spec land(Copse.t(), [Anchors.change()], non_neg_integer | :infinity) ::
          {:ok, Copse.t(), [Change.t()]} | Result.failure()
  def land(tree, changes, max_bytes \\ :infinity),
    do: Change.track(tree, &land_all(&1, changes, max_bytes))

  defp land_all(tree, [], _room), do: {:ok, tree}

  defp land_all(tree, [change | rest], room) do
    with {:ok, landed} <- land_one(tree, change),
         {:ok, room} <- spend(room, change, landed),
         do: land_all(landed, rest, room)
  end

  # A merge gives the node's whole data, so a short proposal could come to a huge entry.
  defp spend(room, %{op: :set, id: id}, tree) when is_integer(room) do
    case room - IO.iodata_length(Encoder.iodata(Store.data(tree, id))) do
      left when left >= 0 -> {:ok, left}
      _over -> fail(:limit_exceeded, "the edit sets too much data, at #{show(id)}; split it")
    end
  end

  defp spend(room, _change, _tree), do: {:ok, room}

  defp land_one(tree, %{op: :create, id: id, parent: parent, data: data} = change) do
    if child?(tree, id, parent) and Data.equal?(Store.data(tree, id), data),
      do: {:ok, tree},
      else: Edit.create(tree, id, parent, index: index(tree, change), data: data)
  end

  defp land_one(tree, %{op: :move, id: id, parent: parent} = change),
    do: Edit.move(tree, id, parent, index: index(tree, change))

  defp land_one(tree, %{op: :set, id: id} = change) do
    with {:ok, current} <- Copse.Query.data(tree, id) do
      data = Merge.merge(change.previous, change.data, current)
      if Data.equal?(data, current), do: {:ok, tree}, else: Edit.set(tree, id, data)
    end
  end

  defp land_one(tree, %{op: :delete, id: id, removed: [%{id: id} | _] = removed}) do
    cond do
      not Store.has?(tree, id) ->
        {:ok, tree}

      unseen = find_unseen(tree, id, removed) ->
        fail(
          :conflict,
          "deleting #{show(id)} would lose work on #{show(unseen)}, unseen by its author"
        )

      true ->
        Edit.delete(tree, id, strategy: :cascade)
    end
  end

  defp land_one(_tree, %{op: :delete, id: id}),
    do: fail(:invalid_argument, "the delete of #{show(id)} must list that node first in removed")

  defp find_unseen(tree, top, removed) do
    seen = Map.new(removed, &{&1.id, &1.data})

    Enum.find(Walk.subtree(tree, top, :depth_first), fn id ->
      not (is_map_key(seen, id) and Data.equal?(seen[id], Store.data(tree, id)))
    end)
  end

  # The node's final index, by the first of its neighbours that counts.
  defp index(tree, change) do
    cond do
      counts?(tree, change.after, change) -> index_without(tree, change.after, change) + 1
      counts?(tree, change.before, change) -> index_without(tree, change.before, change)
      true -> change.index
    end
  end

  defp counts?(tree, neighbour, change),
    do: neighbour != change.id and child?(tree, neighbour, change.parent)

  # The index that a neighbour has once the node has been taken out.
  defp index_without(tree, neighbour, %{id: id, parent: parent}) do
    index = Store.index(tree, neighbour)
    if child?(tree, id, parent) and Store.index(tree, id) < index, do: index - 1, else: index
  end

  defp child?(tree, id, parent), do: Store.has?(tree, id) and Store.parent(tree, id) == parent
end
