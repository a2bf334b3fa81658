defmodule Copse.Sync.Name do
  @moduledoc false
  # The IDs of runs and epochs.

  @doc "A new ID: the time, so that later ones sort later, and then 96 random bits."
  @spec new() :: String.t()
  def new do
    time = :millisecond |> System.os_time() |> Integer.to_string(36) |> String.downcase()
    String.pad_leading(time, 9, "0") <> Base.url_encode64(:crypto.strong_rand_bytes(12))
  end

  @spec rule() :: String.t()
  def rule, do: "1 to 64 ASCII letters, digits, _ and -"

  @spec valid?(term) :: boolean
  def valid?(term), do: is_binary(term) and byte_size(term) in 1..64 and plain?(term)

  @spec session?(term) :: boolean
  def session?(term),
    do: is_binary(term) and byte_size(term) in 1..100 and plain?(String.replace(term, ".", ""))

  defp plain?(<<byte, rest::binary>>)
       when byte in ?0..?9 or byte in ?A..?Z or byte in ?a..?z or byte in [?_, ?-],
       do: plain?(rest)

  defp plain?(rest), do: rest == ""
end
