using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wearable.Evaluation.Reports;

/// <summary>Results for scripts: keys in snake case, and null for a figure that is not known.</summary>
internal static class JsonReport
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        Converters = { new FigureConverter() },
    };

    public static string Of<T>(T result) => JsonSerializer.Serialize(result, Options);

    // JSON has no NaN, and digits past the fifth are noise.
    private sealed class FigureConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(Math.Round(value, 5));
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
