defmodule Copse.JSON.Encoder do
  @moduledoc false
  # Writes checked data in the canonical form of RFC 8785.

  alias Copse.JSON.{Number, UTF16}

  @spec encode(Copse.data()) :: String.t()
  def encode(value), do: value |> iodata() |> IO.iodata_to_binary()

  @spec iodata(Copse.data()) :: iodata
  def iodata(nil), do: "null"
  def iodata(true), do: "true"
  def iodata(false), do: "false"
  def iodata(number) when is_number(number), do: Number.write(number)
  def iodata(string) when is_binary(string), do: [?", escape(string), ?"]
  def iodata([]), do: "[]"
  def iodata([first | rest]), do: [?[, iodata(first) | items(rest)]
  def iodata(map) when map_size(map) == 0, do: "{}"

  def iodata(map) when is_map(map) do
    keyed = for {key, value} <- Map.to_list(map), do: {UTF16.key(key), key, value}
    [_comma | members] = keyed |> List.keysort(0) |> members()
    [?{ | members]
  end

  defp items([]), do: [?]]
  defp items([item | rest]), do: [?,, iodata(item) | items(rest)]

  defp members([]), do: [?}]

  defp members([{_order, key, value} | rest]),
    do: [?,, ?", escape(key), "\":", iodata(value) | members(rest)]

  defp escape(string) do
    if plain_size(string, 0) == byte_size(string), do: string, else: escape(string, "")
  end

  defp escape(string, out) do
    size = plain_size(string, 0)

    case string do
      <<plain::binary-size(size), byte, rest::binary>> ->
        escape(rest, out <> plain <> sequence(byte))

      _all_plain ->
        out <> string
    end
  end

  defguardp is_plain(byte) when byte >= 0x20 and byte != ?" and byte != ?\\

  defp plain_size(<<a, b, c, d, rest::binary>>, size)
       when is_plain(a) and is_plain(b) and is_plain(c) and is_plain(d),
       do: plain_size(rest, size + 4)

  defp plain_size(<<byte, rest::binary>>, size) when is_plain(byte),
    do: plain_size(rest, size + 1)

  defp plain_size(<<_rest::binary>>, size), do: size

  defp sequence(?"), do: "\\\""
  defp sequence(?\\), do: "\\\\"
  defp sequence(?\b), do: "\\b"
  defp sequence(?\t), do: "\\t"
  defp sequence(?\n), do: "\\n"
  defp sequence(?\f), do: "\\f"
  defp sequence(?\r), do: "\\r"
  defp sequence(byte), do: "\\u00" <> Base.encode16(<<byte>>, case: :lower)
end
