defmodule Copse.Document do
  @moduledoc """
  Saves and loads trees, as plain maps or as JSON text, in the format that every Copse shares.

  A document holds each node's record under its ID. The root is not listed, and is `nil` as a
  parent.

      iex> Copse.new() |> Copse.create!("a", :root, data: 1) |> Copse.Document.to_map()
      %{"a" => %{"id" => "a", "parent" => nil, "index" => 0, "data" => 1}}

  Loading gives a whole tree, or fails with `:invalid_document` or `:limit_exceeded`. The
  `Copse.Error` of a bang function lists the problems.
  """

  import Copse.Result, only: [coded: 1, unwrap!: 1]

  alias Copse.Document.{Memo, Reader, Writer}
  alias Copse.{JSON, Store}

  @type t :: %{optional(Copse.id()) => %{optional(String.t()) => Copse.data()}}

  @typedoc "A SHA-256, as 64 lower-case hex digits."
  @type digest :: String.t()

  @doc "Returns the tree's document as plain maps with string keys."
  @spec to_map(Copse.t()) :: t
  def to_map(tree), do: tree |> Store.map(&entry/4) |> Map.new()

  @doc """
  Builds a tree from a document in plain maps with string keys.

  Indexes may be any numbers. Siblings are sorted by them, and then by ID. Prefer `decode/2` for
  text: most JSON parsers silently drop a repeated key, and with it a node.

      iex> Copse.Document.from_map(%{"a" => %{"id" => "a", "parent" => "a", "index" => 0}})
      {:error, :invalid_document}
  """
  @spec from_map(term) :: Copse.result(Copse.t())
  def from_map(document), do: coded(Reader.read(document))

  @doc "Like `from_map/1`, but raises."
  @spec from_map!(term) :: Copse.t()
  def from_map!(document), do: unwrap!(Reader.read(document))

  @doc """
  Returns the tree's document as canonical JSON (RFC 8785), so equal trees give the same text.

      iex> Copse.new() |> Copse.create!("a", :root, data: 2.0) |> Copse.Document.encode()
      ~s({"a":{"data":2,"id":"a","index":0,"parent":null}})
  """
  @spec encode(Copse.t()) :: String.t()
  def encode(tree), do: tree |> Writer.blocks() |> Writer.text()

  @doc """
  Builds a tree from a document's JSON text, in UTF-8.

  It also refuses a repeated key, a number that a double cannot keep, and text longer than
  `:max_bytes`, which is 256 MiB by default. A number is read as an integer if it is written as
  one and is within 2⁵³ of zero, and otherwise as a float.

      iex> {:ok, tree} = Copse.Document.decode(~s({"a":{"id":"a","parent":null,"index":7}}))
      iex> Copse.index(tree, "a")
      {:ok, 0}
  """
  @spec decode(binary, max_bytes: non_neg_integer) :: Copse.result(Copse.t())
  def decode(text, opts \\ []), do: coded(read_text(text, opts))

  @doc "Like `decode/2`, but raises."
  @spec decode!(binary, max_bytes: non_neg_integer) :: Copse.t()
  def decode!(text, opts \\ []), do: unwrap!(read_text(text, opts))

  @doc """
  Returns the SHA-256 of `encode/1`, which is the same for the same tree in every runtime.

  It reads the whole tree. `Copse.Server.digest/1` remembers its work.

      iex> Copse.Document.digest(Copse.new())
      "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a"
  """
  @spec digest(Copse.t()) :: digest
  def digest(tree), do: tree |> Memo.digest() |> elem(0)

  defp entry(id, :root, index, data), do: entry(id, nil, index, data)

  defp entry(id, parent, index, data) do
    {id, %{"id" => id, "parent" => parent, "index" => index, "data" => data}}
  end

  defp read_text(text, opts) do
    with {:ok, document} <- JSON.decode(text, "document", opts), do: Reader.read(document)
  end
end
