defmodule Copse.Result do
  @moduledoc false
  # Inside the library a failure is a whole `Copse.Error`. Public functions cut it down to its
  # code, or raise it.

  alias Copse.Error

  @type failure :: {:error, Error.t()}
  @type t(value) :: {:ok, value} | failure

  @spec fail(Error.code(), String.t()) :: failure
  def fail(code, message), do: {:error, %Error{code: code, message: message}}

  @spec coded(t(value)) :: Copse.result(value) when value: term
  def coded({:ok, _value} = success), do: success
  def coded({:error, %Error{code: code}}), do: {:error, code}

  @spec unwrap!(t(value)) :: value when value: term
  def unwrap!({:ok, value}), do: value
  def unwrap!({:error, %Error{} = error}), do: raise(error)

  @doc "Reduces until the first failure."
  @spec reduce(Enumerable.t(), acc, (term, acc -> t(acc))) :: t(acc) when acc: term
  def reduce(items, acc, fun) do
    Enum.reduce_while(items, {:ok, acc}, fn item, {:ok, acc} ->
      case fun.(item, acc) do
        {:ok, _acc} = success -> {:cont, success}
        failure -> {:halt, failure}
      end
    end)
  end

  @doc "Shows a caller's value in a message, cut short if it is large."
  @spec show(term) :: String.t()
  def show(value), do: inspect(value, limit: 8, printable_limit: 200, charlists: :as_lists)
end
