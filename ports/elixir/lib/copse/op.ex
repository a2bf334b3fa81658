defmodule Copse.Op do
  @moduledoc false
  # The shape of ops, and running a list of them.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.{Check, Edit, Result}

  @type kind :: :create | :move | :set | :delete

  @fields %{
    create: {[:id, :parent], [:index, :data]},
    move: {[:id, :parent], [:index, :from]},
    set: {[:id, :data], [:previous]},
    delete: {[:id], [:strategy, :in_place, :removed]}
  }

  @doc "The required and the optional fields of a kind of op, besides `:op`."
  @spec fields(kind) :: {[atom], [atom]}
  def fields(kind), do: Map.fetch!(@fields, kind)

  @doc "What JSON calls a field of an op."
  @spec json_name(atom) :: String.t()
  def json_name(:in_place), do: "inPlace"
  def json_name(field), do: Atom.to_string(field)

  @doc "Cuts a change down to what it takes to make it again."
  @spec of_change(Copse.Change.t()) :: Copse.Change.op()
  def of_change(%{op: :delete, id: id}), do: %{op: :delete, id: id, strategy: :cascade}
  def of_change(change), do: Map.drop(change, [:from, :previous])

  @spec apply_all(Copse.t(), term) :: Result.t(Copse.t())
  def apply_all(%Copse{} = tree, ops), do: reduce(ops, tree, &run/2)

  @doc "Checks each op's shape and hands it to `fun`. A failure says which op it was."
  @spec reduce(term, acc, (Copse.Change.op(), acc -> Result.t(acc))) :: Result.t(acc)
        when acc: term
  def reduce(ops, acc, fun) do
    with :ok <- Check.argument(:ops, ops), do: reduce(ops, 0, acc, fun)
  end

  defp reduce([], _index, acc, _fun), do: {:ok, acc}

  defp reduce([op | ops], index, acc, fun) do
    with :ok <- check(op), {:ok, acc} <- fun.(op, acc) do
      reduce(ops, index + 1, acc, fun)
    else
      {:error, error} ->
        {:error, %{error | op_index: index, message: "op at index #{index}: #{error.message}"}}
    end
  end

  defp check(%{op: kind} = op) when is_map_key(@fields, kind) do
    {required, optional} = fields(kind)
    given = op |> Map.delete(:op) |> Map.to_list()
    names = Enum.map(given, &elem(&1, 0))

    if required -- names == [] and names -- (required ++ optional) == [] do
      Check.all(given, fn {name, value} -> Check.argument(name, value) end)
    else
      fail(
        :invalid_argument,
        "a #{kind} needs #{show(required)} and may have #{show(optional)}, got #{show(names)}"
      )
    end
  end

  defp check(other) do
    fail(
      :invalid_argument,
      "an op must be a map whose :op is :create, :move, :set or :delete, got #{show(other)}"
    )
  end

  defp run(%{op: :create} = op, tree),
    do: Edit.create(tree, op.id, op.parent, options(op, [:index, :data]))

  defp run(%{op: :move} = op, tree), do: Edit.move(tree, op.id, op.parent, options(op, [:index]))
  defp run(%{op: :set} = op, tree), do: Edit.set(tree, op.id, op.data)

  defp run(%{op: :delete} = op, tree),
    do: Edit.delete(tree, op.id, options(op, [:strategy, :in_place]))

  defp options(op, names), do: op |> Map.take(names) |> Map.to_list()
end
