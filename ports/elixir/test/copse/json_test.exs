defmodule Copse.JSONTest do
  use ExUnit.Case, async: true

  alias Copse.JSON

  test "numbers are read as doubles" do
    for {text, number} <- [
          {"-0", 0},
          {"1E+2", 100.0},
          {"5e-324", 5.0e-324},
          {"1e-400", 0.0},
          {"0e99999999999999999999", 0.0},
          {"9007199254740992", 9_007_199_254_740_992},
          {"9007199254740993.0", 9_007_199_254_740_992.0},
          {"-9007199254740994", -9_007_199_254_740_994.0},
          {"100000000000000000000000", 1.0e23}
        ] do
      assert decode(text) === number
    end
  end

  test "a number that a double cannot keep is unsafe" do
    for text <-
          ~w(9007199254740993 18446744073709551616 -1.8e308) ++ [String.duplicate("9", 9999)] do
      assert decode("[#{text}]") == {:unsafe_number, "/0"}
    end
  end

  test "numbers are written as ECMAScript writes them" do
    for {number, text} <- [
          {-0.0, "0"},
          {-2.0, "-2"},
          {12.5, "12.5"},
          {0.1 + 0.2, "0.30000000000000004"},
          {1.0e20, "100000000000000000000"},
          {10 ** 21, "1e+21"},
          {-(10 ** 23), "-1e+23"},
          {1.0e-6, "0.000001"},
          {1.5e-7, "1.5e-7"},
          {5.0e-324, "5e-324"},
          {1.7976931348623157e308, "1.7976931348623157e+308"}
        ] do
      assert JSON.encode(number) == text
    end
  end

  test "random doubles come back to the last bit" do
    :rand.seed(:exsss, 1)

    for _ <- 1..5000, <<double::float>> <- [:rand.bytes(8)] do
      assert decode(JSON.encode(double)) * 1.0 === double
    end
  end

  test "strings escape only what they must" do
    assert JSON.encode("\"\\\b\t\n\f\r\x1F\x7F/é🌳") == ~S("\"\\\b\t\n\f\r\u001f) <> "\x7F/é🌳\""
    assert decode(~S("\/\u00E9\ud83c\uDF33\uffff\u0000")) == "/é🌳\uFFFF\0"
  end

  test "keys sort as their UTF-16 does" do
    chars = ["", "a", "é", "\uD7FF", "\uE000", "\uFFFF", "\u{10000}", "\u{10FFFF}"]
    keys = Enum.uniq(for a <- chars, b <- chars, do: a <> b)
    sorted = Enum.sort_by(keys, &:unicode.characters_to_binary(&1, :utf8, :utf16))

    assert JSON.encode(Map.new(keys, &{&1, 0})) ==
             "{" <> Enum.map_join(sorted, ",", &~s("#{&1}":0)) <> "}"
  end

  test "a repeated key is refused, even behind an escape" do
    assert decode(~S([{"a":1,"\u0061":1}])) == {:duplicate_id, "/0/a"}
  end

  test "anything outside RFC 8259 is bad syntax" do
    numbers = ~w(01 - +1 1. .5 1e 1e+ -01 NaN)
    structures = ["", "1 1", "[1,]", "[1 1]", "{,}", ~s({"a"}), ~s({"a":1,}), "tru", "\f1"]
    escapes = ~W("\x41" "\u12" "\u+123" "\ud83c" "\udf33" "\ud83c\u0041" "\udf33\ud83c" "open)
    bytes = [~s("\n"), <<?", 0xFF, ?">>, <<?", 0xC0, 0x80, ?">>, <<?", 0xED, 0xA0, 0x80, ?">>]

    for text <- numbers ++ structures ++ escapes ++ bytes do
      assert {:syntax, _path} = decode(text)
    end
  end

  test "every cut-off text is bad syntax" do
    text = ~S({"a" : [-1.5e+3, true, null, "é\n\ud83c\udf33"], "b": {}})

    for size <- 0..(byte_size(text) - 1) do
      assert {:syntax, _path} = decode(binary_part(text, 0, size))
    end
  end

  defp decode(text) do
    case JSON.decode(text, "text", []) do
      {:ok, value} -> value
      {:error, %{problems: [problem]}} -> {problem.code, problem.path}
    end
  end
end
