defmodule Copse.JSON do
  @moduledoc false
  # JSON text for documents and patches. The library has its own, since it must see repeated keys
  # and the spelling of numbers when it reads, and must write the canonical form.

  alias Copse.{Check, Problem, Result}
  alias Copse.JSON.{Decoder, Encoder}

  @max_bytes 256 * 1024 * 1024

  # Far beyond any valid data. It bounds the memory that a text of brackets can take.
  @max_depth 1000

  @doc "Reads the text of a `subject`, which is a document or a patch."
  @spec decode(term, String.t(), term) :: Result.t(Copse.data())
  def decode(text, subject, opts) do
    with :ok <- Check.argument(:text, text),
         :ok <- Check.options(opts, [:max_bytes]) do
      case decode_within(text, Keyword.get(opts, :max_bytes, @max_bytes)) do
        {:ok, value} -> {:ok, value}
        {:error, problem} -> Problem.refuse(subject, [problem])
      end
    end
  end

  @spec encode(Copse.data()) :: String.t()
  defdelegate encode(value), to: Encoder

  defp decode_within(text, max_bytes) when byte_size(text) > max_bytes do
    message = "its #{byte_size(text)} bytes are over the limit of #{max_bytes}; raise :max_bytes"
    {:error, Problem.new(:limit_exceeded, [], message)}
  end

  defp decode_within("\uFEFF" <> text, _max_bytes), do: Decoder.decode(text, @max_depth)
  defp decode_within(text, _max_bytes), do: Decoder.decode(text, @max_depth)
end
