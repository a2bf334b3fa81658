defmodule Copse.Edit do
  @moduledoc false
  # The edits of one node. The order of the checks in each is the errors' order of precedence.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.{Check, Result, Siblings, Step, Store}

  @spec create(Copse.t(), term, term, term) :: Result.t(Copse.t())
  def create(tree, id, parent, opts) do
    with :ok <- Check.argument(:id, id),
         :ok <- Check.options(opts, [:index, :data]),
         :ok <- Check.exists(tree, parent),
         :ok <- check_free(tree, id),
         :ok <- Check.data(id, opts[:data]),
         do: {:ok, Step.create(tree, id, parent, opts[:index] || :last, opts[:data])}
  end

  @spec set(Copse.t(), term, term) :: Result.t(Copse.t())
  def set(tree, id, data) do
    with :ok <- Check.exists(tree, id),
         :ok <- Check.not_root(id, "set the data of"),
         :ok <- Check.data(id, data),
         do: {:ok, Step.set(tree, id, data)}
  end

  @spec move(Copse.t(), term, term, term) :: Result.t(Copse.t())
  def move(tree, id, parent, opts) do
    with :ok <- Check.options(opts, [:index]),
         :ok <- Check.exists(tree, id),
         :ok <- Check.exists(tree, parent),
         :ok <- Check.not_root(id, "move"),
         :ok <- Check.no_cycle(tree, id, parent),
         do: {:ok, Step.move(tree, id, parent, opts[:index] || :last)}
  end

  @spec move_beside(Copse.t(), term, :before | :after, term) :: Result.t(Copse.t())
  def move_beside(tree, id, side, other) do
    with :ok <- Check.exists(tree, id),
         :ok <- Check.exists(tree, other),
         :ok <- Check.not_root(id, "move"),
         :ok <- check_beside(id, side, other),
         parent = Store.parent(tree, other),
         :ok <- Check.no_cycle(tree, id, parent),
         do: {:ok, Step.move(tree, id, parent, {side, other})}
  end

  @spec reposition(Copse.t(), term, term) :: Result.t(Copse.t())
  def reposition(tree, id, index) do
    with :ok <- Check.argument(:index, index),
         :ok <- Check.exists(tree, id),
         :ok <- Check.not_root(id, "move"),
         do: {:ok, Step.move(tree, id, Store.parent(tree, id), index)}
  end

  @spec delete(Copse.t(), term, term) :: Result.t(Copse.t())
  def delete(tree, id, opts) do
    with :ok <- Check.options(opts, [:strategy, :in_place]),
         :ok <- Check.exists(tree, id),
         :ok <- Check.not_root(id, "delete") do
      case Keyword.get(opts, :strategy, :refuse) do
        :refuse -> with :ok <- check_leaf(tree, id), do: {:ok, Step.delete(tree, id)}
        :cascade -> {:ok, Step.delete(tree, id, %{strategy: :cascade})}
        :reattach -> {:ok, tree |> lift_children(id, opts[:in_place]) |> Step.delete(id)}
      end
    end
  end

  defp lift_children(tree, id, in_place?) do
    parent = Store.parent(tree, id)
    place = if in_place?, do: {:before, id}, else: :last

    tree
    |> Store.children(id)
    |> Siblings.to_list()
    |> Enum.reduce(tree, &Step.move(&2, &1, parent, place))
  end

  defp check_free(tree, id) do
    if Store.has?(tree, id) do
      fail(
        :duplicate_id,
        "a node already has the ID #{show(id)}; " <>
          "choose another ID, or use Copse.set/3 or Copse.move/4"
      )
    else
      :ok
    end
  end

  defp check_leaf(tree, id) do
    if Store.leaf?(tree, id) do
      :ok
    else
      fail(
        :has_children,
        "cannot delete #{show(id)}, which has children; " <>
          "pass strategy: :cascade to delete them too, or strategy: :reattach to keep them"
      )
    end
  end

  defp check_beside(id, side, other) when other in [id, :root] do
    target = if other == :root, do: "the root", else: "itself"

    fail(
      :invalid_operation,
      "cannot move #{show(id)} #{side} #{target}; name another node, or use Copse.move/4"
    )
  end

  defp check_beside(_id, _side, _other), do: :ok
end
