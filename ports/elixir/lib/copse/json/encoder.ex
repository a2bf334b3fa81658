defmodule Copse.JSON.Encoder do
  @moduledoc false
  # Writes checked data in the canonical form of RFC 8785.

  alias Copse.JSON.{Number, UTF16}

  @spec encode(Copse.data()) :: iodata
  def encode(nil), do: "null"
  def encode(true), do: "true"
  def encode(false), do: "false"
  def encode(number) when is_number(number), do: Number.write(number)
  def encode(string) when is_binary(string), do: [?", escape(string), ?"]
  def encode(list) when is_list(list), do: [?[, Enum.map_intersperse(list, ?,, &encode/1), ?]]

  def encode(map) when is_map(map) do
    members = Enum.sort_by(map, fn {key, _value} -> UTF16.key(key) end)
    IO.iodata_to_binary([?{, Enum.map_intersperse(members, ?,, &member/1), ?}])
  end

  defp member({key, value}), do: [encode(key), ?:, encode(value)]

  defp escape(string) do
    size = plain_size(string, 0)

    case string do
      <<plain::binary-size(size), byte, rest::binary>> -> [plain, sequence(byte), escape(rest)]
      _all_plain -> string
    end
  end

  defp plain_size(<<byte, rest::binary>>, size) when byte >= 0x20 and byte not in [?", ?\\],
    do: plain_size(rest, size + 1)

  defp plain_size(_rest, size), do: size

  defp sequence(?"), do: "\\\""
  defp sequence(?\\), do: "\\\\"
  defp sequence(?\b), do: "\\b"
  defp sequence(?\t), do: "\\t"
  defp sequence(?\n), do: "\\n"
  defp sequence(?\f), do: "\\f"
  defp sequence(?\r), do: "\\r"
  defp sequence(byte), do: "\\u00" <> Base.encode16(<<byte>>, case: :lower)
end
