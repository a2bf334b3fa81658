defmodule Copse.Programs.Lines do
  @moduledoc false
  # JSON on standard input and output. It passes bytes through, whatever the locale.

  alias Copse.JSON

  @spec open() :: :ok
  def open, do: :ok = :io.setopts(:standard_io, binary: true, encoding: :latin1)

  @doc "Reads JSON of any depth, so that it is the library which refuses deep data."
  @spec decode(binary) :: {:ok, Copse.data()} | {:error, Copse.Error.problem()}
  def decode(text), do: JSON.Decoder.decode(text, byte_size(text))

  @spec write(Copse.data()) :: :ok
  def write(value), do: :ok = IO.binwrite(:stdio, [JSON.encode(value), ?\n])

  @spec stop(pos_integer, String.t()) :: no_return
  def stop(status, message) do
    IO.puts(:stderr, message)
    System.halt(status)
  end
end
