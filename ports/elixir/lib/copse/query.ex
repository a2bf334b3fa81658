defmodule Copse.Query do
  @moduledoc false
  # The queries of `Copse`, with their checks.

  alias Copse.{Check, Result, Siblings, Store, Walk}

  @spec data(Copse.t(), term) :: Result.t(Copse.data())
  def data(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Store.data(tree, id)}
  end

  @spec parent(Copse.t(), term) :: Result.t(Copse.id_or_root() | nil)
  def parent(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Store.parent(tree, id)}
  end

  @spec children(Copse.t(), term) :: Result.t([Copse.id()])
  def children(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Siblings.to_list(Store.children(tree, id))}
  end

  @spec child_count(Copse.t(), term) :: Result.t(non_neg_integer)
  def child_count(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Store.children(tree, id).count}
  end

  @spec child_at(Copse.t(), term, term) :: Result.t(Copse.id() | nil)
  def child_at(tree, id, index) do
    with :ok <- Check.argument(:index, index),
         :ok <- Check.exists(tree, id),
         do: {:ok, Siblings.at(Store.children(tree, id), index)}
  end

  @spec siblings(Copse.t(), term) :: Result.t([Copse.id()])
  def siblings(%Copse{}, :root), do: {:ok, []}

  def siblings(tree, id) do
    with {:ok, parent} <- parent(tree, id),
         {:ok, children} <- children(tree, parent),
         do: {:ok, List.delete(children, id)}
  end

  @spec neighbour(Copse.t(), term, -1 | 1) :: Result.t(Copse.id() | nil)
  def neighbour(%Copse{}, :root, _step), do: {:ok, nil}

  def neighbour(tree, id, step) do
    with {:ok, parent} <- parent(tree, id),
         do: child_at(tree, parent, Store.index(tree, id) + step)
  end

  @spec ancestors(Copse.t(), term) :: Result.t([Copse.id_or_root()])
  def ancestors(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Enum.to_list(Walk.ancestors(tree, id))}
  end

  @spec depth(Copse.t(), term) :: Result.t(non_neg_integer)
  def depth(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Enum.count(Walk.ancestors(tree, id))}
  end

  @spec index(Copse.t(), term) :: Result.t(non_neg_integer)
  def index(tree, id) do
    with :ok <- Check.exists(tree, id), do: {:ok, Store.index(tree, id)}
  end

  @spec contains(Copse.t(), term, term) :: Result.t(boolean)
  def contains(tree, id, other) do
    with :ok <- Check.exists(tree, id),
         :ok <- Check.exists(tree, other),
         do: {:ok, Store.contains?(tree, id, other)}
  end

  @spec traverse(Copse.t(), term, term) :: Result.t(Enumerable.t())
  def traverse(tree, id, order) do
    with :ok <- Check.argument(:order, order),
         :ok <- Check.exists(tree, id),
         do: {:ok, Walk.subtree(tree, id, order)}
  end

  @spec descendants(Copse.t(), term, term) :: Result.t(Enumerable.t())
  def descendants(tree, id, order), do: select(tree, id, order, &(&1 != id))

  @spec leaves(Copse.t(), term) :: Result.t(Enumerable.t())
  def leaves(tree, order), do: select(tree, :root, order, &Store.leaf?(tree, &1))

  @spec branches(Copse.t(), term) :: Result.t(Enumerable.t())
  def branches(tree, order), do: select(tree, :root, order, &(not Store.leaf?(tree, &1)))

  defp select(tree, id, order, keep?) do
    with {:ok, ids} <- traverse(tree, id, order), do: {:ok, Stream.filter(ids, keep?)}
  end
end
