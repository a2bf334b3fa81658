defmodule Copse.Store do
  @moduledoc false
  # Reads and writes a tree's two maps, and checks nothing.
  #
  # `nodes` holds `{parent, data}` under each ID. `children` holds a `Copse.Siblings` for each
  # node that has children, the root among them.

  alias Copse.Siblings

  @typep id :: Copse.id()
  @typep id_or_root :: Copse.id_or_root()
  @typep places :: %{id_or_root => [{id, non_neg_integer}, ...]}

  @spec new(%{id => {id_or_root, Copse.data()}}, %{id_or_root => Siblings.t()}) :: Copse.t()
  def new(nodes, children), do: %Copse{nodes: nodes, children: children}

  @doc "The tree alone, without what a transaction or a server keeps in it."
  @spec bare(Copse.t()) :: Copse.t()
  def bare(%Copse{} = tree), do: %{tree | journal: nil, memo: nil}

  @spec size(Copse.t()) :: pos_integer
  def size(%Copse{nodes: nodes}), do: map_size(nodes) + 1

  @spec has?(Copse.t(), term) :: boolean
  def has?(%Copse{nodes: nodes}, id), do: id == :root or is_map_key(nodes, id)

  @spec leaf?(Copse.t(), id_or_root) :: boolean
  def leaf?(tree, id), do: not is_map_key(tree.children, id)

  @spec parent(Copse.t(), id_or_root) :: id_or_root | nil
  def parent(_tree, :root), do: nil
  def parent(tree, id), do: tree.nodes |> Map.fetch!(id) |> elem(0)

  @spec data(Copse.t(), id_or_root) :: Copse.data()
  def data(_tree, :root), do: nil
  def data(tree, id), do: tree.nodes |> Map.fetch!(id) |> elem(1)

  @spec children(Copse.t(), id_or_root) :: Siblings.t()
  def children(tree, id), do: Map.get(tree.children, id, %Siblings{})

  @spec index(Copse.t(), id_or_root) :: non_neg_integer
  def index(_tree, :root), do: 0
  def index(tree, id), do: tree |> children(parent(tree, id)) |> Siblings.index(id)

  @spec contains?(Copse.t(), id_or_root, id_or_root) :: boolean
  def contains?(_tree, id, id), do: true
  def contains?(tree, id, other), do: not leaf?(tree, id) and above?(tree, id, other)

  @doc "Maps `fun` over the ID, parent, index and data of all nodes but the root, in any order."
  @spec map(Copse.t(), (id, id_or_root, non_neg_integer, Copse.data() -> value)) :: [value]
        when value: term
  def map(%Copse{} = tree, fun) do
    for {parent, siblings} <- tree.children,
        {id, index} <- siblings |> Siblings.to_list() |> Enum.with_index(),
        do: fun.(id, parent, index, data(tree, id))
  end

  @doc "Lists the children of each parent in order, with their indexes."
  @spec places(Copse.t()) :: places
  def places(%Copse{children: children}) do
    :maps.map(fn _parent, ids -> ids |> Siblings.to_list() |> Enum.with_index() end, children)
  end

  @doc "Like `places/1`, for those of `ids` that are in the tree."
  @spec places(Copse.t(), [id]) :: places
  def places(tree, ids) do
    ids
    |> Enum.uniq()
    |> Enum.filter(&has?(tree, &1))
    |> Enum.group_by(&parent(tree, &1), &{&1, index(tree, &1)})
    |> Map.new(fn {parent, places} -> {parent, List.keysort(places, 1)} end)
  end

  @spec put_data(Copse.t(), id, Copse.data()) :: Copse.t()
  def put_data(tree, id, data),
    do: %{tree | nodes: %{tree.nodes | id => {parent(tree, id), data}}}

  @doc "Puts a new or detached node among the children of `parent`."
  @spec attach(Copse.t(), id, id_or_root, non_neg_integer, Copse.data()) :: Copse.t()
  def attach(tree, id, parent, index, data) do
    siblings = tree |> children(parent) |> Siblings.insert_at(index, id)
    nodes = Map.put(tree.nodes, id, {parent, data})
    %{tree | nodes: nodes, children: Map.put(tree.children, parent, siblings)}
  end

  @doc "Takes a child out of its parent's list. Attach or forget it next."
  @spec detach(Copse.t(), id_or_root, non_neg_integer) :: Copse.t()
  def detach(tree, parent, index) do
    case tree |> children(parent) |> Siblings.delete_at(index) do
      %Siblings{count: 0} -> %{tree | children: Map.delete(tree.children, parent)}
      siblings -> %{tree | children: %{tree.children | parent => siblings}}
    end
  end

  @doc "Drops the nodes of a detached subtree."
  @spec forget(Copse.t(), [id]) :: Copse.t()
  def forget(tree, ids) do
    %{tree | nodes: Map.drop(tree.nodes, ids), children: Map.drop(tree.children, ids)}
  end

  defp above?(_tree, id, id), do: true
  defp above?(_tree, _id, :root), do: false
  defp above?(tree, id, other), do: above?(tree, id, parent(tree, other))
end
