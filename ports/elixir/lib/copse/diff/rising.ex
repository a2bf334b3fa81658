defmodule Copse.Diff.Rising do
  @moduledoc false
  # The longest increasing subsequence, by patience sorting, in O(n log n).

  @doc "Gives the values of a longest series whose keys rise, last first. Keys are distinct."
  @spec longest([{integer, value}]) :: [value] when value: term
  def longest([]), do: []

  def longest(pairs) do
    {_key, series} = pairs |> Enum.reduce(%{0 => {nil, []}}, &add/2) |> last()
    series
  end

  # `best` holds, under each length, the series of that length that ends in the lowest key.
  defp add({key, value}, best) do
    length = extendable(best, key, 0, map_size(best) - 1)
    {_key, series} = Map.fetch!(best, length)
    Map.put(best, length + 1, {key, [value | series]})
  end

  defp last(best), do: Map.fetch!(best, map_size(best) - 1)

  # The greatest length whose series ends below `key`.
  defp extendable(_best, _key, length, length), do: length

  defp extendable(best, key, low, high) do
    middle = div(low + high + 1, 2)

    if elem(Map.fetch!(best, middle), 0) < key,
      do: extendable(best, key, middle, high),
      else: extendable(best, key, low, middle - 1)
  end
end
