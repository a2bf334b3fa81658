defmodule Copse.Landing.Merge do
  @moduledoc false
  # Writes onto a node's present data only the fields that a set changed.

  alias Copse.Data

  @typep value :: Copse.data() | :absent

  @spec merge(value, value, value) :: value
  def merge(previous, wanted, current) do
    cond do
      Data.equal?(previous, wanted) -> current
      not (is_map(wanted) and is_map(current)) -> wanted
      is_map(previous) -> fields(previous, wanted, current)
      previous in [nil, :absent] -> fields(%{}, wanted, current)
      true -> wanted
    end
  end

  # A key that only `current` has is absent from both the others, and so stays.
  defp fields(previous, wanted, current) do
    for {key, _value} <- Map.merge(previous, wanted), reduce: current do
      merged ->
        case merge(field(previous, key), field(wanted, key), field(current, key)) do
          :absent -> Map.delete(merged, key)
          value -> Map.put(merged, key, value)
        end
    end
  end

  defp field(object, key), do: Map.get(object, key, :absent)
end
