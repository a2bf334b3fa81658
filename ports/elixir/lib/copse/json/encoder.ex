defmodule Copse.JSON.Encoder do
  @moduledoc false
  # Writes checked data in the canonical form of RFC 8785. It appends to one binary, which the VM
  # grows in place and off the heap.

  alias Copse.JSON.{Number, UTF16}

  @spec encode(Copse.data()) :: String.t()
  def encode(value), do: value(value, "")

  defp value(nil, out), do: out <> "null"
  defp value(true, out), do: out <> "true"
  defp value(false, out), do: out <> "false"
  defp value(number, out) when is_number(number), do: out <> Number.write(number)
  defp value(string, out) when is_binary(string), do: escape(string, out <> "\"") <> "\""
  defp value(list, out) when is_list(list), do: join(list, out <> "[", &value/2) <> "]"

  defp value(map, out) when is_map(map) do
    members = Enum.sort_by(map, fn {key, _value} -> UTF16.key(key) end)
    join(members, out <> "{", &member/2) <> "}"
  end

  defp member({key, value}, out), do: value(value, value(key, out) <> ":")

  defp join([], out, _write), do: out
  defp join([item], out, write), do: write.(item, out)
  defp join([item | rest], out, write), do: join(rest, write.(item, out) <> ",", write)

  defp escape(string, out) do
    size = plain_size(string, 0)

    case string do
      <<plain::binary-size(size), byte, rest::binary>> ->
        escape(rest, out <> plain <> sequence(byte))

      _all_plain ->
        out <> string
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
