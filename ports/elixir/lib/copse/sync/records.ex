defmodule Copse.Sync.Records do
  @moduledoc false
  # A whole tree as a welcome or a save carries it: each node's ID, parent and data, depth-first.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.Sync.Wire
  alias Copse.{Data, Problem, Result, Siblings, Store, Walk}

  @spec write(Copse.t()) :: [{:json, String.t()}]
  def write(tree) do
    for id <- Walk.subtree(tree, :root, :depth_first), id != :root do
      {:json, Wire.encode(%{id: id, parent: Store.parent(tree, id), data: Store.data(tree, id)})}
    end
  end

  @spec read([%{id: Copse.id(), parent: Copse.id_or_root(), data: Copse.data()}]) ::
          Result.t(Copse.t())
  def read(records) do
    with {:ok, nodes} <- nodes(records, %{}) do
      families = Enum.group_by(records, & &1.parent, & &1.id)
      {:ok, Store.new(nodes, :maps.map(fn _parent, ids -> Siblings.new(ids) end, families))}
    end
  end

  defp nodes([], nodes), do: {:ok, nodes}

  defp nodes([%{id: id, parent: parent, data: data} | rest], nodes) do
    cond do
      is_map_key(nodes, id) ->
        refuse(id, "is repeated")

      parent != :root and not is_map_key(nodes, parent) ->
        refuse(id, "does not follow that of its parent #{show(parent)}")

      problem = List.first(Data.problems(data, [])) ->
        refuse(id, "has bad data: #{Problem.describe(problem)}")

      true ->
        nodes(rest, Map.put(nodes, id, {parent, data}))
    end
  end

  defp refuse(id, fault), do: fail(:invalid_document, "the record of #{show(id)} #{fault}")
end
