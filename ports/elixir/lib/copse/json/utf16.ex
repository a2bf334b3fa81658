defmodule Copse.JSON.UTF16 do
  @moduledoc false
  # The order of UTF-16 code units, in which every runtime sorts keys and tied IDs.
  #
  # It differs from the order of UTF-8 bytes in one way: U+E000 to U+FFFF come after the
  # characters beyond U+FFFF. The former start with the byte EE or EF and the latter with F0 to
  # F4, so it is enough to swap EE and EF for two higher bytes, which UTF-8 never uses.

  @doc "Gives a binary that sorts among other keys as the string does in UTF-16."
  @spec key(String.t()) :: binary
  def key(string) do
    if high?(string), do: for(<<byte <- string>>, into: "", do: <<lift(byte)>>), else: string
  end

  defp high?(<<byte, _::binary>>) when byte in [0xEE, 0xEF], do: true
  defp high?(<<_byte, rest::binary>>), do: high?(rest)
  defp high?(<<>>), do: false

  defp lift(0xEE), do: 0xFE
  defp lift(0xEF), do: 0xFF
  defp lift(byte), do: byte
end
