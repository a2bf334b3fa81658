defmodule Copse.JSON.Decoder do
  @moduledoc false
  # A strict reader of RFC 8259 that stops at the first problem. It also refuses repeated keys,
  # unsafe numbers and lone surrogates.
  #
  # Each step takes the text that is left, and gives a value and what is left after it. `room` is
  # how many more levels may open.

  import Copse.Result, only: [show: 1]

  alias Copse.JSON.Number
  alias Copse.Problem

  @escapes %{
    ?" => ?",
    ?\\ => ?\\,
    ?/ => ?/,
    ?b => ?\b,
    ?f => ?\f,
    ?n => ?\n,
    ?r => ?\r,
    ?t => ?\t
  }

  @spec decode(binary, non_neg_integer) :: {:ok, Copse.data()} | {:error, Copse.Error.problem()}
  def decode(text, max_depth) do
    {value, rest} = value(skip(text), [], max_depth)

    case skip(rest) do
      "" -> {:ok, value}
      rest -> expected("the end of the text", rest, [])
    end
  catch
    {:expected, wanted, rest, path} ->
      offset = byte_size(text) - byte_size(rest)
      {:error, Problem.new(:syntax, path, "expected #{wanted} at byte #{offset}")}

    {:problem, problem} ->
      {:error, problem}
  end

  defp value("null" <> rest, _path, _room), do: {nil, rest}
  defp value("true" <> rest, _path, _room), do: {true, rest}
  defp value("false" <> rest, _path, _room), do: {false, rest}
  defp value("\"" <> rest, path, _room), do: string(rest, [], path)

  defp value(<<byte, _::binary>>, path, 0) when byte in [?[, ?{],
    do: refuse(:limit_exceeded, path, "the text is nested too deep; flatten the data")

  defp value("[" <> rest, path, room) do
    case skip(rest) do
      "]" <> rest -> {[], rest}
      rest -> items(rest, [], 0, path, room - 1)
    end
  end

  defp value("{" <> rest, path, room) do
    case skip(rest) do
      "}" <> rest -> {%{}, rest}
      rest -> members(rest, %{}, path, room - 1)
    end
  end

  defp value(<<byte, _::binary>> = text, path, _room) when byte == ?- or byte in ?0..?9,
    do: number(text, path)

  defp value(text, path, _room), do: expected("a JSON value", text, path)

  defp items(text, items, index, path, room) do
    {item, rest} = value(text, [index | path], room)

    case skip(rest) do
      "," <> rest -> items(skip(rest), [item | items], index + 1, path, room)
      "]" <> rest -> {Enum.reverse([item | items]), rest}
      rest -> expected("a comma or ]", rest, path)
    end
  end

  defp members(text, map, path, room) do
    {key, rest} = key(text, path)

    if is_map_key(map, key) do
      refuse(:duplicate_id, [key | path], "the key #{show(key)} is repeated; keep only one")
    end

    {value, rest} = value(rest, [key | path], room)
    map = Map.put(map, key, value)

    case skip(rest) do
      "," <> rest -> members(skip(rest), map, path, room)
      "}" <> rest -> {map, rest}
      rest -> expected("a comma or }", rest, path)
    end
  end

  defp key("\"" <> rest, path) do
    {key, rest} = string(rest, [], path)

    case skip(rest) do
      ":" <> rest -> {key, skip(rest)}
      rest -> expected("a colon", rest, path)
    end
  end

  defp key(text, path), do: expected("a key in double quotes", text, path)

  # Joining the parts copies them, so that a string does not keep the whole text alive.
  defp string(text, parts, path) do
    size = plain_size(text, 0)

    case text do
      <<plain::binary-size(size), ?", rest::binary>> ->
        {IO.iodata_to_binary([parts, plain]), rest}

      <<plain::binary-size(size), ?\\, rest::binary>> ->
        {char, rest} = escape(rest, path)
        string(rest, [parts, plain, <<char::utf8>>], path)

      <<_plain::binary-size(size), rest::binary>> ->
        expected("a closing quote, or UTF-8 other than a control character", rest, path)
    end
  end

  defp plain_size(<<byte, rest::binary>>, size) when byte in 0x20..0x7F and byte not in [?", ?\\],
    do: plain_size(rest, size + 1)

  defp plain_size(<<char::utf8, rest::binary>>, size) when char > 0x7F,
    do: plain_size(rest, size + byte_size(<<char::utf8>>))

  defp plain_size(_rest, size), do: size

  defp escape(<<byte, rest::binary>>, _path) when is_map_key(@escapes, byte),
    do: {Map.fetch!(@escapes, byte), rest}

  defp escape(<<?u, hex::binary-4, rest::binary>> = text, path) do
    case {Base.decode16(hex, case: :mixed), rest} do
      {{:ok, <<char::utf16>>}, rest} -> {char, rest}
      {{:ok, high}, <<"\\u", low::binary-4, rest::binary>>} -> {pair(high, low, text, path), rest}
      {{:ok, _lone}, _rest} -> expected("both halves of a surrogate pair", text, path)
      {:error, _rest} -> expected("four hex digits", text, path)
    end
  end

  defp escape(text, path), do: expected("a JSON escape", text, path)

  defp pair(high, low_hex, text, path) do
    with {:ok, low} <- Base.decode16(low_hex, case: :mixed), <<char::utf16>> <- high <> low do
      char
    else
      _ -> expected("both halves of a surrogate pair", text, path)
    end
  end

  defp number(text, path) do
    at_fraction = skip_whole(text, path)
    at_exponent = skip_fraction(at_fraction, path)
    rest = skip_exponent(at_exponent, path)

    case Number.read(
           upto(text, at_fraction),
           upto(at_fraction, at_exponent),
           upto(at_exponent, rest)
         ) do
      {:ok, number} -> {number, rest}
      :unsafe -> refuse(:unsafe_number, path, "a double cannot keep this number; use a string")
    end
  end

  defp skip_whole("-0" <> rest, _path), do: rest
  defp skip_whole("0" <> rest, _path), do: rest
  defp skip_whole("-" <> rest, path), do: skip_digits(rest, path)
  defp skip_whole(text, path), do: skip_digits(text, path)

  defp skip_fraction("." <> rest, path), do: skip_digits(rest, path)
  defp skip_fraction(text, _path), do: text

  defp skip_exponent(<<e, sign, rest::binary>>, path) when e in [?e, ?E] and sign in [?+, ?-],
    do: skip_digits(rest, path)

  defp skip_exponent(<<e, rest::binary>>, path) when e in [?e, ?E], do: skip_digits(rest, path)
  defp skip_exponent(text, _path), do: text

  defp skip_digits(<<byte, rest::binary>>, _path) when byte in ?0..?9, do: skip_more_digits(rest)
  defp skip_digits(text, path), do: expected("a digit", text, path)

  defp skip_more_digits(<<byte, rest::binary>>) when byte in ?0..?9, do: skip_more_digits(rest)
  defp skip_more_digits(text), do: text

  defp skip(<<byte, rest::binary>>) when byte in [?\s, ?\t, ?\n, ?\r], do: skip(rest)
  defp skip(text), do: text

  defp upto(text, rest), do: binary_part(text, 0, byte_size(text) - byte_size(rest))

  @spec expected(String.t(), binary, Problem.path()) :: no_return
  defp expected(wanted, rest, path), do: throw({:expected, wanted, rest, path})

  @spec refuse(Copse.Error.problem_code(), Problem.path(), String.t()) :: no_return
  defp refuse(code, path, message), do: throw({:problem, Problem.new(code, path, message)})
end
