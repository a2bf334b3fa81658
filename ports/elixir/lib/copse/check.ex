defmodule Copse.Check do
  @moduledoc false
  # The checks that public calls make on their arguments. Each gives `:ok` or a failure.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.Sync.Name
  alias Copse.{Data, Problem, Result, Store}

  @type t :: :ok | Result.failure()

  @doc "Gives the first failure of `check` among the items."
  @spec all(Enumerable.t(), (term -> t)) :: t
  def all(items, check) do
    Enum.find_value(items, :ok, fn item -> with :ok <- check.(item), do: nil end)
  end

  @doc "Checks that the argument called `name` is of the kind that the name calls for."
  @spec argument(atom, term) :: t
  def argument(name, value) do
    case kind(name, value) do
      {true, _wanted} -> :ok
      {false, wanted} -> fail(:invalid_argument, "#{name} must be #{wanted}, got #{show(value)}")
    end
  end

  @spec options(term, [atom]) :: t
  def options(opts, known) do
    if Keyword.keyword?(opts) and Enum.all?(opts, fn {name, _value} -> name in known end) do
      all(opts, fn {name, value} -> argument(name, value) end)
    else
      fail(:invalid_argument, "the options are #{show(known)}, got #{show(opts)}")
    end
  end

  @doc "For the options of a call that has no other way to fail."
  @spec options!(term, [atom]) :: :ok
  def options!(opts, known), do: with({:error, error} <- options(opts, known), do: raise(error))

  @spec exists(Copse.t(), term) :: t
  def exists(tree, id) do
    cond do
      Store.has?(tree, id) ->
        :ok

      is_binary(id) ->
        fail(:not_found, "no node has the ID #{show(id)}; create it, or ask Copse.has?/2 first")

      true ->
        fail(:invalid_argument, "a node must be a string ID or :root, got #{show(id)}")
    end
  end

  @spec not_root(Copse.id_or_root(), String.t()) :: t
  def not_root(:root, action) do
    fail(:invalid_operation, "cannot #{action} the root; name one of its children instead")
  end

  def not_root(_id, _action), do: :ok

  @spec no_cycle(Copse.t(), Copse.id(), Copse.id_or_root()) :: t
  def no_cycle(tree, id, parent) do
    if Store.parent(tree, id) != parent and Store.contains?(tree, id, parent),
      do: cycle(id, parent),
      else: :ok
  end

  @spec cycle(Copse.id(), Copse.id_or_root()) :: Result.failure()
  def cycle(id, parent) do
    fail(
      :invalid_operation,
      "cannot move #{show(id)} under #{show(parent)}, which is in its own subtree; " <>
        "choose a parent outside it"
    )
  end

  @spec data(Copse.id(), term) :: t
  def data(id, data) do
    case Data.problems(data, []) do
      [] -> :ok
      [problem] -> fail(:invalid_data, "bad data for #{show(id)}: #{Problem.describe(problem)}")
    end
  end

  defp kind(:id, id), do: {Data.string?(id), "a UTF-8 string"}
  defp kind(:parent, id), do: {id == :root or Data.string?(id), "a UTF-8 string or :root"}
  defp kind(name, value) when name in [:index, :gap], do: {is_integer(value), "an integer"}
  defp kind(:in_place, value), do: {is_boolean(value), "a boolean"}
  defp kind(:strategy, value), do: one_of(value, [:refuse, :cascade, :reattach])
  defp kind(:order, value), do: one_of(value, [:depth_first, :breadth_first, :post_order])
  defp kind(:max_bytes, value), do: {is_integer(value) and value >= 0, "a number of bytes"}
  defp kind(:base, value), do: {Data.digest?(value), "a digest from Copse.Document.digest/1"}
  defp kind(:tree, value), do: {is_struct(value, Copse), "a tree"}
  defp kind(name, value) when name in [:run, :epoch], do: {Name.valid?(value), Name.rule()}
  defp kind(name, value) when name in [:log_limit, :retry_after], do: at_least(value, 0)
  defp kind(:memory_limit, value), do: at_least(value, 1)
  defp kind(:load, value), do: {is_function(value, 0), "a function without arguments"}
  defp kind(:store, value), do: {is_function(value, 1), "a function of the entries"}
  defp kind(:allow, value), do: {is_function(value, 2), "a function of the changes and the tree"}
  defp kind(:text, value), do: {is_binary(value), "a binary"}
  defp kind(:from, value), do: {Data.object?(value), "a map"}
  defp kind(name, value) when name in [:ids, :ops, :removed], do: {Data.list?(value), "a list"}

  # Data has its own check, which comes last, as the errors' order of precedence demands.
  defp kind(name, _value) when name in [:data, :previous], do: {true, "anything"}

  defp at_least(value, least),
    do: {is_integer(value) and value >= least, "an integer from #{least}"}

  defp one_of(value, choices) do
    {value in choices, Enum.map_join(choices, " or ", &":#{&1}")}
  end
end
