defmodule Copse.Change do
  @moduledoc """
  Tracks what edits did, and undoes it.

  An **op** is a request for one edit, for `Copse.apply/2`. A **change** is an op as it happened,
  with its real index and what it takes to undo it. Both are plain maps, and every change works
  as an op.

  Every kind of move is reported as `:move`, unless it left the node where it was. A delete with
  `:reattach` is a move for each child and then the delete of a leaf.
  """

  alias Copse.{Journal, Result}

  @typedoc "An edit as it happened."
  @type t ::
          %{
            op: :create,
            id: Copse.id(),
            parent: Copse.id_or_root(),
            index: non_neg_integer,
            data: Copse.data()
          }
          | %{
              op: :move,
              id: Copse.id(),
              parent: Copse.id_or_root(),
              index: non_neg_integer,
              from: position
            }
          | %{op: :set, id: Copse.id(), data: Copse.data(), previous: Copse.data()}
          | %{
              optional(:strategy) => :cascade,
              op: :delete,
              id: Copse.id(),
              removed: [node_record, ...]
            }

  @typedoc "A request for an edit. A change's `:from`, `:previous` and `:removed` are ignored."
  @type op ::
          %{
            optional(:index) => integer,
            optional(:data) => Copse.data(),
            op: :create,
            id: Copse.id(),
            parent: Copse.id_or_root()
          }
          | %{optional(:index) => integer, op: :move, id: Copse.id(), parent: Copse.id_or_root()}
          | %{op: :set, id: Copse.id(), data: Copse.data()}
          | %{
              optional(:strategy) => Copse.strategy(),
              optional(:in_place) => boolean,
              op: :delete,
              id: Copse.id()
            }
          | t

  @typedoc "Where a node was before a move."
  @type position :: %{parent: Copse.id_or_root(), index: non_neg_integer}

  @typedoc "A node as it was before a delete. A change lists the subtree depth-first."
  @type node_record :: %{
          id: Copse.id(),
          parent: Copse.id_or_root(),
          index: non_neg_integer,
          data: Copse.data()
        }

  @typedoc "A function that edits the tree it is given, with plain or bang functions."
  @type edit(reason) :: (Copse.t() -> Copse.t() | {:ok, Copse.t()} | {:error, reason})

  @doc """
  Runs `edit` on the tree, and returns the new tree with the changes that led to it.

  If `edit` returns `{:error, reason}`, so does this. Calls nest, and the outer one sees the
  changes of the inner. It raises an `ArgumentError` if `edit` returns a tree that does not
  descend from the one it was given, since no changes would describe that. Keep the tree
  that this returns, and not one from inside `edit`, which would go on collecting changes.

      iex> {:ok, _tree, changes} = Copse.Change.track(outline("a b"), &Copse.move(&1, "b", "a"))
      iex> changes
      [%{op: :move, id: "b", parent: "a", index: 0, from: %{parent: :root, index: 1}}]
  """
  @spec track(Copse.t(), edit(reason)) :: {:ok, Copse.t(), [t]} | {:error, reason}
        when reason: term
  def track(tree, edit) do
    ref = make_ref()

    case edit.(Journal.open(tree, ref)) do
      {:error, _reason} = error -> error
      {:ok, edited} -> close(edited, ref, tree)
      edited -> close(edited, ref, tree)
    end
  end

  @doc """
  Returns the ops that undo `changes`.

  A create is undone by a delete with `:refuse`, so undoing cannot destroy children that someone
  else has added since.

      iex> cascade = &Copse.delete(&1, "a", strategy: :cascade)
      iex> {:ok, tree, changes} = Copse.Change.track(outline("a(x y) b"), cascade)
      iex> tree |> Copse.apply!(Copse.Change.invert(changes)) |> outline()
      "a(x y) b"
  """
  @spec invert([t]) :: [op]
  def invert(changes), do: changes |> Enum.reverse() |> Enum.flat_map(&undo/1)

  defp undo(%{op: :create, id: id}), do: [%{op: :delete, id: id}]
  defp undo(%{op: :move, id: id, from: from}), do: [Map.merge(from, %{op: :move, id: id})]
  defp undo(%{op: :set, id: id, previous: data}), do: [%{op: :set, id: id, data: data}]
  defp undo(%{op: :delete, removed: removed}), do: Enum.map(removed, &Map.put(&1, :op, :create))

  defp close(edited, ref, original) do
    with :error <- Journal.close(edited, ref, original) do
      raise ArgumentError,
            "an edit must return the tree it was given, with its edits, or {:ok, that_tree} " <>
              "or {:error, reason}, got #{Result.show(edited)}"
    end
  end
end
