defmodule Copse.Problem do
  @moduledoc false
  # Builds the problems of a document or patch, and the error that carries them.

  import Copse.Result, only: [show: 1]

  alias Copse.{Error, Result}

  @max_listed 100

  @typedoc "The keys and indexes that lead to a value, innermost first."
  @type path :: [String.t() | non_neg_integer]

  @spec new(Error.problem_code(), path, String.t()) :: Error.problem()
  def new(code, path, message), do: %{code: code, path: pointer(path), message: message}

  @doc "The problem of finding `value` where the schema wants something else."
  @spec expected(String.t(), term, path) :: Error.problem()
  def expected(wanted, value, path) do
    new(:schema, path, "expected #{wanted}, got #{show(value)}")
  end

  @doc "The problems of an object that lacks a required field or has an unknown one."
  @spec fields(map, [String.t()], [String.t()], path) :: [Error.problem()]
  def fields(object, required, optional, path) do
    missing =
      for field <- required, not is_map_key(object, field) do
        new(:schema, path, "the field #{show(field)} is missing")
      end

    unknown =
      for field <- Map.keys(object), field not in required, field not in optional do
        at = if is_binary(field) and String.valid?(field), do: [field | path], else: path
        new(:schema, at, "the field #{show(field)} is not one of #{show(required ++ optional)}")
      end

    missing ++ unknown
  end

  @spec describe(Error.problem()) :: String.t()
  def describe(%{path: "", message: message}), do: message
  def describe(%{path: path, message: message}), do: "at #{show(path)}, #{message}"

  @doc "Refuses a `subject`, which is a document or a patch, for its problems."
  @spec refuse(String.t(), [Error.problem(), ...]) :: Result.failure()
  def refuse(subject, problems) do
    # A limit decides the code, so it leads the message too.
    [first | others] = problems = Enum.sort_by(problems, &(&1.code != :limit_exceeded))
    code = if first.code == :limit_exceeded, do: :limit_exceeded, else: :invalid_document
    more = if others == [], do: "", else: " (and #{length(others)} more; see :problems)"
    message = "cannot read the #{subject}: #{describe(first)}#{more}"
    {:error, %Error{code: code, message: message, problems: Enum.take(problems, @max_listed)}}
  end

  defp pointer(path), do: path |> Enum.reverse() |> Enum.map_join(&["/", escape(&1)])

  defp escape(index) when is_integer(index), do: Integer.to_string(index)
  defp escape(key), do: key |> String.replace("~", "~0") |> String.replace("/", "~1")
end
