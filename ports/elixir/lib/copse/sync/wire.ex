defmodule Copse.Sync.Wire do
  @moduledoc false
  # Writes messages and saves from the terms that `Copse.Sync.Schema` reads: maps with atoms for
  # keys, and `:root` for the root. `{:json, text}` stands for a part that is already written.

  alias Copse.JSON.Encoder

  @spec message(atom, map) :: String.t()
  def message(type, fields), do: fields |> Map.merge(%{v: 1, type: type}) |> encode()

  @spec encode(term) :: String.t()
  def encode(term), do: term |> write() |> IO.iodata_to_binary()

  defp write({:json, text}), do: text
  defp write(:root), do: "null"
  defp write(word) when is_atom(word) and word not in [nil, true, false], do: quoted(word)
  defp write(list) when is_list(list), do: [?[, Enum.map_intersperse(list, ?,, &write/1), ?]]

  defp write(map) when is_map(map),
    do: [?{, map |> Map.to_list() |> Enum.map_intersperse(?,, &field/1), ?}]

  defp write(scalar), do: Encoder.iodata(scalar)

  defp field({key, data}) when key in [:data, :previous],
    do: [quoted(key), ?:, Encoder.iodata(data)]

  defp field({key, value}), do: [quoted(key), ?:, write(value)]

  defp quoted(word), do: [?", Atom.to_string(word), ?"]
end
