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

  import Copse.Result, only: [coded: 1, fail: 2, unwrap!: 1]

  alias Copse.{Change, Check, Document, JSON, Op}
  alias Copse.Patch.{Reader, Writer}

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
    2. `:conflict` if it has a base that is not the tree's digest. That check reads the whole tree.
    3. The code of the first op to fail.
  """
  @spec apply(Copse.t(), binary | t, max_bytes: non_neg_integer) :: Copse.result(Copse.t())
  def apply(tree, patch, opts \\ []), do: coded(run(tree, patch, opts))

  @doc "Like `apply/3`, but raises."
  @spec apply!(Copse.t(), binary | t, max_bytes: non_neg_integer) :: Copse.t()
  def apply!(tree, patch, opts \\ []), do: unwrap!(run(tree, patch, opts))

  defp run(tree, patch, opts) do
    with {:ok, patch} <- parse(patch, opts),
         {:ok, ops} <- Reader.read(patch),
         :ok <- check_base(tree, patch["base"]),
         do: Op.apply_all(tree, ops)
  end

  defp parse(text, opts) when is_binary(text), do: JSON.decode(text, "patch", opts)
  defp parse(map, opts), do: with(:ok <- Check.options(opts, [:max_bytes]), do: {:ok, map})

  defp check_base(_tree, nil), do: :ok

  defp check_base(tree, base) do
    case Document.digest(tree) do
      ^base ->
        :ok

      digest ->
        fail(
          :conflict,
          "the patch is for the tree with digest #{base}, and this one has #{digest}; " <>
            "apply the patches in between, or load the sender's document"
        )
    end
  end
end
