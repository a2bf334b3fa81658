defmodule Copse.Model do
  @moduledoc false
  # A naive tree to test against, which shares no code with the library: a map from each node to
  # its data and the list of its children.

  def new, do: %{root: {nil, []}}

  def children(model, id), do: elem(model[id], 1)

  def parent(model, id), do: Enum.find(Map.keys(model), &(id in children(model, &1)))

  def order(model, id, :depth_first),
    do: [id | Enum.flat_map(children(model, id), &order(model, &1, :depth_first))]

  def order(model, id, :post_order),
    do: Enum.flat_map(children(model, id), &order(model, &1, :post_order)) ++ [id]

  def order(model, id, :breadth_first),
    do: model |> order(id, :depth_first) |> Enum.sort_by(&length(ancestors(model, &1)))

  def ancestors(_model, :root), do: []
  def ancestors(model, id), do: [parent(model, id) | ancestors(model, parent(model, id))]

  def document(model) do
    for {parent, {_, ids}} <- model, {id, index} <- Enum.with_index(ids), into: %{} do
      parent = if parent != :root, do: parent
      {id, %{"id" => id, "parent" => parent, "index" => index, "data" => elem(model[id], 0)}}
    end
  end

  def create(model, id, parent, index: index, data: data) do
    cond do
      missing?(model, [parent]) -> {:error, :not_found}
      model[id] -> {:error, :duplicate_id}
      true -> {:ok, model |> Map.put(id, {data, []}) |> insert(parent, index, id)}
    end
  end

  def set(model, id, data) do
    with :ok <- editable(model, id), do: {:ok, %{model | id => {data, children(model, id)}}}
  end

  def move(model, id, parent, index: index) do
    with :ok <- movable(model, [id], parent),
         do: {:ok, model |> remove(id) |> insert(parent, index, id)}
  end

  def reposition(model, id, index) do
    with :ok <- editable(model, id), do: move(model, id, parent(model, id), index: index)
  end

  def move_before(model, id, other), do: beside(model, id, other, [id, other])
  def move_after(model, id, other), do: beside(model, id, other, [other, id])

  def move_to_gap(model, ids, parent, gap) do
    with :ok <- movable(model, ids, parent) do
      landing =
        for id <- order(model, :root, :depth_first),
            id in ids and not Enum.any?(ancestors(model, id), &(&1 in ids)),
            do: id

      marked = insert(model, parent, gap, :gap)
      {:ok, landing |> Enum.reduce(marked, &remove(&2, &1)) |> replace(:gap, landing)}
    end
  end

  def delete(model, id, strategy: strategy, in_place: in_place?) do
    with :ok <- editable(model, id) do
      orphans = children(model, id)

      cond do
        strategy == :cascade or orphans == [] ->
          {:ok, model |> remove(id) |> Map.drop(order(model, id, :depth_first))}

        strategy == :refuse ->
          {:error, :has_children}

        in_place? ->
          {:ok, model |> replace(id, orphans) |> Map.delete(id)}

        true ->
          {:ok, model |> edit(parent(model, id), &((&1 -- [id]) ++ orphans)) |> Map.delete(id)}
      end
    end
  end

  defp beside(model, id, other, pair) do
    cond do
      missing?(model, [id, other]) ->
        {:error, :not_found}

      other == :root or other in order(model, id, :depth_first) ->
        {:error, :invalid_operation}

      true ->
        {:ok, model |> remove(id) |> replace(other, pair)}
    end
  end

  defp editable(_model, :root), do: {:error, :invalid_operation}
  defp editable(model, id), do: if(model[id], do: :ok, else: {:error, :not_found})

  defp movable(model, ids, parent) do
    cond do
      missing?(model, [parent | ids]) -> {:error, :not_found}
      Enum.any?(ids, &(parent in order(model, &1, :depth_first))) -> {:error, :invalid_operation}
      true -> :ok
    end
  end

  defp missing?(model, ids), do: Enum.any?(ids, &(model[&1] == nil))

  defp insert(model, parent, index, id),
    do: edit(model, parent, &List.insert_at(&1, max(index, 0), id))

  defp remove(model, id), do: replace(model, id, [])

  defp replace(model, id, ids) do
    edit(model, parent(model, id), &Enum.flat_map(&1, fn x -> if x == id, do: ids, else: [x] end))
  end

  defp edit(model, id, fun), do: Map.update!(model, id, fn {data, ids} -> {data, fun.(ids)} end)
end
