using System.Numerics;

namespace Wearable.Tests.Core.Refitting;

/// <summary>Fisher's discriminant for two classes that are each other's negatives, from the examples of one.</summary>
internal sealed class Discriminant(List<(Vector3 Terms, float Weight)> examples)
{
    /// <summary>The weights that part the classes best. Their scale is free, so they take the mean of others.</summary>
    public Vector3 Best(Vector3 scaledAs)
    {
        Matrix4x4 moments = Matrix4x4.Identity;
        for (int row = 0; row < 3; row++)
        {
            for (int column = 0; column < 3; column++)
            {
                moments[row, column] = Mean(terms => terms[row] * terms[column]);
            }
        }

        Assert.True(Matrix4x4.Invert(moments, out Matrix4x4 inverse));
        var means = new Vector3(Mean(terms => terms.X), Mean(terms => terms.Y), Mean(terms => terms.Z));
        Vector3 best = Vector3.TransformNormal(means, inverse);
        return best * (Vector3.Dot(scaledAs, means) / Vector3.Dot(best, means));
    }

    /// <summary>How many standard deviations the weighted sum lies above zero.</summary>
    public float Margin(Vector3 weights)
    {
        float mean = Mean(terms => Vector3.Dot(terms, weights));
        return mean / MathF.Sqrt(Mean(terms => MathF.Pow(Vector3.Dot(terms, weights) - mean, 2)));
    }

    private float Mean(Func<Vector3, float> value) =>
        examples.Sum(example => example.Weight * value(example.Terms)) / examples.Sum(example => example.Weight);
}
