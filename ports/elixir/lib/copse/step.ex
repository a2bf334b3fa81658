defmodule Copse.Step do
  @moduledoc false
  # The four steps that every edit comes down to. Each records one change. None can fail, since
  # the edit has made its checks.

  alias Copse.Document.Memo
  alias Copse.{Journal, Store, Walk}

  @typep id :: Copse.id()

  @typedoc "A final index, or just before or after a child of the parent."
  @type place :: integer | :last | {:before | :after, id}

  @spec create(Copse.t(), id, Copse.id_or_root(), place, Copse.data()) :: Copse.t()
  def create(tree, id, parent, place, data) do
    index = resolve(tree, parent, place)

    tree
    |> Store.attach(id, parent, index, data)
    |> report(%{op: :create, id: id, parent: parent, index: index, data: data})
  end

  @spec set(Copse.t(), id, Copse.data()) :: Copse.t()
  def set(tree, id, data) do
    tree
    |> Store.put_data(id, data)
    |> report(%{op: :set, id: id, data: data, previous: Store.data(tree, id)})
  end

  @spec move(Copse.t(), id, Copse.id_or_root(), place) :: Copse.t()
  def move(tree, id, parent, place) do
    from = %{parent: Store.parent(tree, id), index: Store.index(tree, id)}
    detached = Store.detach(tree, from.parent, from.index)
    index = resolve(detached, parent, place)

    if from == %{parent: parent, index: index} do
      tree
    else
      detached
      |> Store.attach(id, parent, index, Store.data(tree, id))
      |> report(%{op: :move, id: id, parent: parent, index: index, from: from})
    end
  end

  @doc "Removes a subtree. The change has the `extra` fields too."
  @spec delete(Copse.t(), id, %{optional(:strategy) => :cascade}) :: Copse.t()
  def delete(tree, id, extra \\ %{}) do
    ids = tree |> Walk.subtree(id, :depth_first) |> Enum.to_list()
    [top | _] = removed = Enum.map(ids, &record(tree, &1))

    tree
    |> Store.detach(top.parent, top.index)
    |> Store.forget(ids)
    |> report(Map.merge(%{op: :delete, id: id, removed: removed}, extra))
  end

  defp report(tree, change), do: tree |> Journal.record(change) |> Memo.note(change)

  defp record(tree, id) do
    parent = Store.parent(tree, id)
    %{id: id, parent: parent, index: Store.index(tree, id), data: Store.data(tree, id)}
  end

  defp resolve(tree, _parent, {:before, other}), do: Store.index(tree, other)
  defp resolve(tree, _parent, {:after, other}), do: Store.index(tree, other) + 1
  defp resolve(tree, parent, index), do: clamp(index, Store.children(tree, parent).count)

  defp clamp(:last, count), do: count
  defp clamp(index, count), do: index |> max(0) |> min(count)
end
