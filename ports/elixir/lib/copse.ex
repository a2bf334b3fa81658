defmodule Copse do
  @moduledoc """
  An ordered tree for application state.

  A tree is an immutable value. Each node has a string ID, a parent, a place among its siblings
  and JSON data. The root has no ID and no data, and is written `:root`.

      iex> tree = Copse.new() |> Copse.create!("inbox", :root) |> Copse.create!("call", "inbox")
      iex> Copse.ancestors(tree, "call")
      {:ok, ["inbox", :root]}
      iex> Copse.delete(tree, "inbox")
      {:error, :has_children}

  A function that can fail returns `{:ok, value}` or `{:error, code}`. Its bang variant returns
  the value, or raises a `Copse.Error` that says what went wrong.

  An index is where a node is *after* an edit. One below 0 means first, and one past the end
  means last.

  The examples write a tree as an outline: `a(b c) d` has `a` and `d` at the top level, and `b`
  and `c` under `a`. Their `outline/1`, which converts each way, belongs to the tests.

  See `Copse.Change` to track and undo edits, `Copse.Server` to share a tree between processes,
  `Copse.Document` to save and load one, `Copse.Patch` to send edits to another runtime, and
  `Copse.Hub` and `Copse.Replica` to sync several writers.

  `inspect/2` shows the first `:limit` nodes, each with its data unless that is `nil`:

      iex> outline("a(b c) d") |> Copse.set!("b", 1) |> inspect()
      ~s[#Copse<"a" ("b" => 1, "c"), "d">]
  """

  import Copse.Result, only: [coded: 1, unwrap!: 1]

  alias Copse.{Diff, Edit, Gap, Op, Query, Store}

  defstruct nodes: %{}, children: %{}, journal: nil, memo: nil

  @typedoc "A tree. Its fields are private: compare trees by `Copse.Document.digest/1`."
  @type t :: %__MODULE__{}

  @typedoc "Any valid UTF-8 string. IDs are compared byte for byte."
  @type id :: String.t()
  @type id_or_root :: id | :root

  @typedoc "JSON, nested at most 100 deep. An integer must keep its value as a double."
  @type data :: nil | boolean | number | String.t() | [data] | %{optional(String.t()) => data}

  @type order :: :depth_first | :breadth_first | :post_order
  @type strategy :: :refuse | :cascade | :reattach
  @type result(value) :: {:ok, value} | {:error, Copse.Error.code()}

  @doc "Returns a tree that holds only the root."
  @spec new() :: t
  def new, do: %__MODULE__{}

  ## Edits

  @doc """
  Adds a leaf under `parent`. It goes last and holds `nil`, unless given an `:index` or `:data`.

      iex> {:ok, tree} = Copse.create(outline("a b"), "c", :root, index: 1, data: %{"n" => 1})
      iex> outline(tree)
      "a c b"
  """
  @spec create(t, id, id_or_root, index: integer, data: data) :: result(t)
  def create(tree, id, parent, opts \\ []), do: coded(Edit.create(tree, id, parent, opts))

  @doc "Like `create/4`, but raises."
  @spec create!(t, id, id_or_root, index: integer, data: data) :: t
  def create!(tree, id, parent, opts \\ []), do: unwrap!(Edit.create(tree, id, parent, opts))

  @doc "Replaces a node's data whole."
  @spec set(t, id, data) :: result(t)
  def set(tree, id, data), do: coded(Edit.set(tree, id, data))

  @doc "Like `set/3`, but raises."
  @spec set!(t, id, data) :: t
  def set!(tree, id, data), do: unwrap!(Edit.set(tree, id, data))

  @doc """
  Moves a node, with its subtree, under `parent`. It goes last unless given an `:index`.

      iex> outline("a(x) b(y)") |> Copse.move!("a", "b", index: 0) |> outline()
      "b(a(x) y)"
  """
  @spec move(t, id, id_or_root, index: integer) :: result(t)
  def move(tree, id, parent, opts \\ []), do: coded(Edit.move(tree, id, parent, opts))

  @doc "Like `move/4`, but raises."
  @spec move!(t, id, id_or_root, index: integer) :: t
  def move!(tree, id, parent, opts \\ []), do: unwrap!(Edit.move(tree, id, parent, opts))

  @doc "Makes a node the sibling just before `other`."
  @spec move_before(t, id, id) :: result(t)
  def move_before(tree, id, other), do: coded(Edit.move_beside(tree, id, :before, other))

  @doc "Like `move_before/3`, but raises."
  @spec move_before!(t, id, id) :: t
  def move_before!(tree, id, other), do: unwrap!(Edit.move_beside(tree, id, :before, other))

  @doc "Makes a node the sibling just after `other`."
  @spec move_after(t, id, id) :: result(t)
  def move_after(tree, id, other), do: coded(Edit.move_beside(tree, id, :after, other))

  @doc "Like `move_after/3`, but raises."
  @spec move_after!(t, id, id) :: t
  def move_after!(tree, id, other), do: unwrap!(Edit.move_beside(tree, id, :after, other))

  @doc "Moves a node to `index` under its present parent."
  @spec reposition(t, id, integer) :: result(t)
  def reposition(tree, id, index), do: coded(Edit.reposition(tree, id, index))

  @doc "Like `reposition/3`, but raises."
  @spec reposition!(t, id, integer) :: t
  def reposition!(tree, id, index), do: unwrap!(Edit.reposition(tree, id, index))

  @doc """
  Drops a selection into a gap between the children of `parent`, as drag and drop does.

  Gaps count from 0, among the children as they stand *before* the move. The nodes land in the
  depth-first order that they had, and one with a selected ancestor travels inside it.

      iex> outline("a b c d") |> Copse.move_to_gap!(["c", "a"], :root, 4) |> outline()
      "b d a c"
  """
  @spec move_to_gap(t, [id], id_or_root, integer) :: result(t)
  def move_to_gap(tree, ids, parent, gap), do: coded(Gap.move(tree, ids, parent, gap))

  @doc "Like `move_to_gap/4`, but raises."
  @spec move_to_gap!(t, [id], id_or_root, integer) :: t
  def move_to_gap!(tree, ids, parent, gap), do: unwrap!(Gap.move(tree, ids, parent, gap))

  @doc """
  Removes a node. The `:strategy` says what becomes of its children:

    * `:refuse`, the default, fails with `:has_children` if there are any.
    * `:cascade` removes the whole subtree.
    * `:reattach` appends them to the parent's, or with `in_place: true` puts them where the
      node was.

  ## Examples

      iex> outline("a(x y) b") |> Copse.delete!("a", strategy: :reattach) |> outline()
      "b x y"
  """
  @spec delete(t, id, strategy: strategy, in_place: boolean) :: result(t)
  def delete(tree, id, opts \\ []), do: coded(Edit.delete(tree, id, opts))

  @doc "Like `delete/3`, but raises."
  @spec delete!(t, id, strategy: strategy, in_place: boolean) :: t
  def delete!(tree, id, opts \\ []), do: unwrap!(Edit.delete(tree, id, opts))

  @doc """
  Runs ops in order, all or nothing. It fails with the code of the first op to fail.

      iex> ops = [%{op: :create, id: "b", parent: :root}, %{op: :move, id: "a", parent: "b"}]
      iex> outline("a") |> Copse.apply!(ops) |> outline()
      "b(a)"
  """
  @spec apply(t, [Copse.Change.op()]) :: result(t)
  def apply(tree, ops), do: coded(Op.apply_all(tree, ops))

  @doc "Like `apply/2`, but raises."
  @spec apply!(t, [Copse.Change.op()]) :: t
  def apply!(tree, ops), do: unwrap!(Op.apply_all(tree, ops))

  @doc """
  Returns the ops that turn `from` into `to`, matching nodes by ID.

  A moved or deleted subtree takes one op, and a reorder the fewest moves. Apply them to catch up
  with an export, and subscribers hear only what differs. O(n log n).

      iex> Copse.diff(outline("a b c(x)"), outline("b a"))
      [%{op: :move, id: "b", parent: :root, index: 0}, %{op: :delete, id: "c", strategy: :cascade}]
  """
  @spec diff(t, t) :: [Copse.Change.op()]
  def diff(from, to), do: from |> Diff.changes(to) |> Enum.map(&Op.of_change/1)

  ## Queries

  @doc "Returns the number of nodes, counting the root."
  @spec size(t) :: pos_integer
  def size(tree), do: Store.size(tree)

  @doc "Returns whether the node is in the tree. The root always is."
  @spec has?(t, id_or_root) :: boolean
  def has?(tree, id), do: Store.has?(tree, id)

  @doc "Returns a node's data. The root's is `nil`."
  @spec data(t, id_or_root) :: result(data)
  def data(tree, id), do: coded(Query.data(tree, id))

  @doc "Like `data/2`, but raises."
  @spec data!(t, id_or_root) :: data
  def data!(tree, id), do: unwrap!(Query.data(tree, id))

  @doc "Returns a node's parent, or `nil` for the root."
  @spec parent(t, id_or_root) :: result(id_or_root | nil)
  def parent(tree, id), do: coded(Query.parent(tree, id))

  @doc "Like `parent/2`, but raises."
  @spec parent!(t, id_or_root) :: id_or_root | nil
  def parent!(tree, id), do: unwrap!(Query.parent(tree, id))

  @doc "Lists a node's children in order."
  @spec children(t, id_or_root) :: result([id])
  def children(tree, id), do: coded(Query.children(tree, id))

  @doc "Like `children/2`, but raises."
  @spec children!(t, id_or_root) :: [id]
  def children!(tree, id), do: unwrap!(Query.children(tree, id))

  @doc "Returns the number of a node's children."
  @spec child_count(t, id_or_root) :: result(non_neg_integer)
  def child_count(tree, id), do: coded(Query.child_count(tree, id))

  @doc "Like `child_count/2`, but raises."
  @spec child_count!(t, id_or_root) :: non_neg_integer
  def child_count!(tree, id), do: unwrap!(Query.child_count(tree, id))

  @doc "Returns the child at `index`, or `nil`. A negative index does not count from the end."
  @spec child_at(t, id_or_root, integer) :: result(id | nil)
  def child_at(tree, id, index), do: coded(Query.child_at(tree, id, index))

  @doc "Like `child_at/3`, but raises."
  @spec child_at!(t, id_or_root, integer) :: id | nil
  def child_at!(tree, id, index), do: unwrap!(Query.child_at(tree, id, index))

  @doc "Lists the other children of a node's parent, in order."
  @spec siblings(t, id_or_root) :: result([id])
  def siblings(tree, id), do: coded(Query.siblings(tree, id))

  @doc "Like `siblings/2`, but raises."
  @spec siblings!(t, id_or_root) :: [id]
  def siblings!(tree, id), do: unwrap!(Query.siblings(tree, id))

  @doc "Returns the sibling just after a node, or `nil`."
  @spec next_sibling(t, id_or_root) :: result(id | nil)
  def next_sibling(tree, id), do: coded(Query.neighbour(tree, id, 1))

  @doc "Like `next_sibling/2`, but raises."
  @spec next_sibling!(t, id_or_root) :: id | nil
  def next_sibling!(tree, id), do: unwrap!(Query.neighbour(tree, id, 1))

  @doc "Returns the sibling just before a node, or `nil`."
  @spec previous_sibling(t, id_or_root) :: result(id | nil)
  def previous_sibling(tree, id), do: coded(Query.neighbour(tree, id, -1))

  @doc "Like `previous_sibling/2`, but raises."
  @spec previous_sibling!(t, id_or_root) :: id | nil
  def previous_sibling!(tree, id), do: unwrap!(Query.neighbour(tree, id, -1))

  @doc "Lists a node's parent, its parent and so on, ending with `:root`."
  @spec ancestors(t, id_or_root) :: result([id_or_root])
  def ancestors(tree, id), do: coded(Query.ancestors(tree, id))

  @doc "Like `ancestors/2`, but raises."
  @spec ancestors!(t, id_or_root) :: [id_or_root]
  def ancestors!(tree, id), do: unwrap!(Query.ancestors(tree, id))

  @doc "Returns the number of a node's ancestors."
  @spec depth(t, id_or_root) :: result(non_neg_integer)
  def depth(tree, id), do: coded(Query.depth(tree, id))

  @doc "Like `depth/2`, but raises."
  @spec depth!(t, id_or_root) :: non_neg_integer
  def depth!(tree, id), do: unwrap!(Query.depth(tree, id))

  @doc "Returns a node's place among its siblings, from 0. The root's is 0."
  @spec index(t, id_or_root) :: result(non_neg_integer)
  def index(tree, id), do: coded(Query.index(tree, id))

  @doc "Like `index/2`, but raises."
  @spec index!(t, id_or_root) :: non_neg_integer
  def index!(tree, id), do: unwrap!(Query.index(tree, id))

  @doc """
  Returns whether `other` is in the subtree of `id`, and `false` if either is missing. A node
  contains itself.

      iex> tree = outline("a(b) c")
      iex> for other <- ["a", "b", "c", "gone"], do: Copse.contains?(tree, "a", other)
      [true, true, false, false]
  """
  @spec contains?(t, id_or_root, id_or_root) :: boolean
  def contains?(tree, id, other), do: Query.contains(tree, id, other) == {:ok, true}

  @doc "Like `contains?/3`, but fails for a missing node. Every result is truthy: match on it."
  @spec contains(t, id_or_root, id_or_root) :: result(boolean)
  def contains(tree, id, other), do: coded(Query.contains(tree, id, other))

  @doc "Like `contains/3`, but raises."
  @spec contains!(t, id_or_root, id_or_root) :: boolean
  def contains!(tree, id, other), do: unwrap!(Query.contains(tree, id, other))

  ## Traversals

  @doc """
  Returns a lazy enumerable of a node and all below it.

      iex> tree = outline("a(c(d)) b(e)")
      iex> tree |> Copse.traverse!(:root) |> Enum.to_list()
      [:root, "a", "c", "d", "b", "e"]
      iex> tree |> Copse.traverse!(:root, :breadth_first) |> Enum.take(3)
      [:root, "a", "b"]
      iex> tree |> Copse.traverse!("a", :post_order) |> Enum.to_list()
      ["d", "c", "a"]
  """
  @spec traverse(t, id_or_root, order) :: result(Enumerable.t())
  def traverse(tree, id, order \\ :depth_first), do: coded(Query.traverse(tree, id, order))

  @doc "Like `traverse/3`, but raises."
  @spec traverse!(t, id_or_root, order) :: Enumerable.t()
  def traverse!(tree, id, order \\ :depth_first), do: unwrap!(Query.traverse(tree, id, order))

  @doc "Like `traverse/3`, without the node itself."
  @spec descendants(t, id_or_root, order) :: result(Enumerable.t())
  def descendants(tree, id, order \\ :depth_first), do: coded(Query.descendants(tree, id, order))

  @doc "Like `descendants/3`, but raises."
  @spec descendants!(t, id_or_root, order) :: Enumerable.t()
  def descendants!(tree, id, order \\ :depth_first),
    do: unwrap!(Query.descendants(tree, id, order))

  @doc "Returns a lazy enumerable of the nodes without children. In an empty tree that is `:root`."
  @spec leaves(t, order) :: result(Enumerable.t())
  def leaves(tree, order \\ :depth_first), do: coded(Query.leaves(tree, order))

  @doc "Like `leaves/2`, but raises."
  @spec leaves!(t, order) :: Enumerable.t()
  def leaves!(tree, order \\ :depth_first), do: unwrap!(Query.leaves(tree, order))

  @doc "Returns a lazy enumerable of the nodes with children, `:root` among them."
  @spec branches(t, order) :: result(Enumerable.t())
  def branches(tree, order \\ :depth_first), do: coded(Query.branches(tree, order))

  @doc "Like `branches/2`, but raises."
  @spec branches!(t, order) :: Enumerable.t()
  def branches!(tree, order \\ :depth_first), do: unwrap!(Query.branches(tree, order))
end
