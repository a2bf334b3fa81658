defmodule Copse.Patch do
  @moduledoc """
  Carries ops or changes to a tree in another process or runtime.

  A patch is JSON text, or the same in plain maps with string keys. With a `:base`, it applies
  only to a tree with that digest.

      iex> tree = outline("a b")
      iex> ops = [%{op: :move, id: "b", parent: "a"}]
      iex> patch = Copse.Patch.encode!(ops, base: Copse.Document.digest(tree))
      iex> {:ok, tree} = Copse.Patch.apply(tree, patch)
      iex> outline(tree)
      "a(b)"
      iex> Copse.Patch.apply(tree, patch)
      {:error, :conflict}
  """

  import Copse.Result, only: [coded: 1, unwrap!: 1]

  alias Copse.{Change, Document, JSON}
  alias Copse.Patch.{Reader, Runner, Writer}

  @type t :: %{optional(String.t()) => Copse.data()}

  @doc """
  Returns a patch of the ops as plain maps. It fails for a malformed op, or data that is not JSON.

      iex> Copse.Patch.to_map([%{op: :create, id: "a", parent: :root}])
      {:ok, %{"ops" => [%{"op" => "create", "id" => "a", "parent" => nil}]}}
  """
  @spec to_map([Change.op()], base: Document.digest()) :: Copse.result(t)
  def to_map(ops, opts \\ []), do: coded(Writer.write(ops, opts))

  @doc "Like `to_map/2`, but raises."
  @spec to_map!([Change.op()], base: Document.digest()) :: t
  def to_map!(ops, opts \\ []), do: unwrap!(Writer.write(ops, opts))

  @doc "Like `to_map/2`, as JSON text."
  @spec encode([Change.op()], base: Document.digest()) :: Copse.result(String.t())
  def encode(ops, opts \\ []) do
    with {:ok, patch} <- to_map(ops, opts), do: {:ok, JSON.encode(patch)}
  end

  @doc "Like `encode/2`, but raises."
  @spec encode!([Change.op()], base: Document.digest()) :: String.t()
  def encode!(ops, opts \\ []), do: ops |> to_map!(opts) |> JSON.encode()

  @doc """
  Applies a patch, given as text or as plain maps, all or nothing.

  It fails with the first of these that applies:

    1. `:invalid_document` or `:limit_exceeded` if the patch is malformed. Text is read as by
       `Copse.Document.decode/2`, with the same `:max_bytes`.
    2. `:conflict` if it has a base that is not the tree's digest. That check reads the whole tree,
       except in a `Copse.Server`.
    3. The code of the first op to fail.
  """
  @spec apply(Copse.t(), binary | t, max_bytes: non_neg_integer) :: Copse.result(Copse.t())
  def apply(tree, patch, opts \\ []), do: coded(attempt(tree, patch, opts))

  @doc "Like `apply/3`, but raises."
  @spec apply!(Copse.t(), binary | t, max_bytes: non_neg_integer) :: Copse.t()
  def apply!(tree, patch, opts \\ []), do: unwrap!(attempt(tree, patch, opts))

  @doc """
  Like `apply/3`, but fails with the whole `Copse.Error`, to tell the sender what was wrong.

      iex> patch = ~s({"ops":[{"op":"delete","id":"a"},{"op":"delete","id":"a"}]})
      iex> {:error, error} = Copse.Patch.attempt(outline("a"), patch)
      iex> {error.code, error.op_index}
      {:not_found, 1}
  """
  @spec attempt(Copse.t(), binary | t, max_bytes: non_neg_integer) ::
          {:ok, Copse.t()} | {:error, Copse.Error.t()}
  def attempt(tree, patch, opts \\ []) do
    with {:ok, base, ops} <- Reader.read(patch, opts), do: Runner.run(tree, base, ops)
  end
end
