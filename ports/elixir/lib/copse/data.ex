defmodule Copse.Data do
  @moduledoc false
  # Tells which Elixir terms would come back the same from JSON.

  import Copse.Result, only: [show: 1]

  alias Copse.JSON.Number
  alias Copse.Problem

  @max_depth 100

  @spec string?(term) :: boolean
  def string?(term), do: is_binary(term) and String.valid?(term)

  @spec object?(term) :: boolean
  def object?(term), do: is_map(term) and not is_struct(term)

  @spec list?(term) :: boolean
  def list?(term), do: is_list(term) and not List.improper?(term)

  @spec digest?(term) :: boolean
  def digest?(term), do: is_binary(term) and term =~ ~r/\A[0-9a-f]{64}\z/

  @doc "Whether two values are the same JSON. `==` alone tells `10 ** 23` from `1.0e23`."
  @spec equal?(term, term) :: boolean
  def equal?(a, b), do: a == b or same?(a, b)

  defp same?(a, b) when is_number(a) and is_number(b), do: Number.nearest(a) == Number.nearest(b)
  defp same?([a | more_a], [b | more_b]), do: same?(a, b) and same?(more_a, more_b)

  defp same?(a, b) when map_size(a) == map_size(b),
    do: Enum.all?(a, fn {key, value} -> is_map_key(b, key) and same?(value, b[key]) end)

  defp same?(a, b), do: a == b

  @doc "Lists the first thing, if any, that keeps the term at `path` from being a node's data."
  @spec problems(term, Problem.path()) :: [Copse.Error.problem()]
  def problems(term, path) do
    case fault(term, path, @max_depth) do
      :too_deep ->
        message = "data may be nested #{@max_depth} deep at most; flatten it"
        [Problem.new(:limit_exceeded, path, message)]

      problem ->
        List.wrap(problem)
    end
  end

  defp fault(term, _path, _room) when term in [nil, true, false] or is_float(term), do: nil

  defp fault(term, path, _room) when is_integer(term) do
    unless Number.safe?(term) do
      Problem.new(:unsafe_number, path, "a double cannot keep this integer; use a string")
    end
  end

  defp fault(term, path, _room) when is_binary(term) do
    unless String.valid?(term), do: Problem.expected("UTF-8 text", term, path)
  end

  defp fault(term, _path, 0) when is_list(term) or is_map(term), do: :too_deep
  defp fault(term, path, room) when is_list(term), do: item_fault(term, 0, path, room - 1)

  defp fault(term, path, room) when is_map(term) and not is_struct(term) do
    Enum.find_value(term, fn {key, value} ->
      if string?(key),
        do: fault(value, [key | path], room - 1),
        else: Problem.new(:schema, path, "the key #{show(key)} must be a UTF-8 string")
    end)
  end

  defp fault(term, path, _room) do
    Problem.expected("nil, a boolean, a number, a string, a list or a plain map", term, path)
  end

  defp item_fault([], _index, _path, _room), do: nil

  defp item_fault([item | rest], index, path, room) do
    fault(item, [index | path], room) || item_fault(rest, index + 1, path, room)
  end

  defp item_fault(tail, _index, path, _room),
    do: Problem.expected("a list to end in []", tail, path)
end
