using TorchSharp.Modules;
using Wearable.Core.Models;
using Wearable.Core.Models.Pointwise;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Forms;

/// <summary>
/// Lim et al.'s network (Sensors 20:130): seven inputs of the centre of mass at one instant, 20 sigmoid units, and an
/// output for each curve. Of the paper's eleven it learns those that the data has, each from the steps that have it.
/// </summary>
/// <remarks>
/// Unlike the paper, inputs are scaled by mean and spread, a stance has 11 points and not 200, so as to fit a pod, and the angles
/// are those of the stance leg's joints, not of both legs' segments.
/// </remarks>
internal static class LimMethod
{
    public const int Units = 20;

    private const int Iterations = 6000, BatchRows = 256;
    private const double LearningRate = 0.03, WeightDecay = 0.01, InputNoise = 0.02;

    public static FloatNetwork Fit(ModelLayout layout, IReadOnlyList<Example> examples, int seed)
    {
        using var scope = TorchRuntime.Enter();
        using var random = new Generator((ulong)seed);
        int curves = layout.Outputs.Length;
        Tensor counts = tensor([
                .. examples.SelectMany(example => example.Inputs).SelectMany(row => row).Select(value => (float)value),
            ])
            .view(-1, CentreOfMass.InputCount);
        Tensor measured = tensor([.. examples.SelectMany(example => example.Targets)])
            .view(examples.Count, curves, -1)
            .transpose(1, 2)
            .reshape(-1, curves);
        Tensor known = measured.isnan().logical_not().@float(), share = known.mean([0]) + 1e-6;
        Tensor means = measured.nan_to_num().mean([0]) / share;
        Tensor spreads = ((measured - means).nan_to_num().square().mean([0]) / share).sqrt() + 1e-6;
        Tensor inputMeans = counts.mean([0]), inputSpreads = counts.std(0) + 1;
        Tensor rows = (counts - inputMeans) / inputSpreads, targets = ((measured - means) / spreads).nan_to_num();

        // Time is exact, and must stay sharp for the force's edges; the other inputs differ from sensor to sensor.
        Tensor noise = full([CentreOfMass.InputCount], InputNoise);
        noise[0] = 0;
        Parameter[] parameters =
        [
            new(randn([Units, CentreOfMass.InputCount], generator: random) / 2),
            new(zeros(Units)),
            new(zeros(curves, Units)),
            new(zeros(curves)),
        ];
        Descent.Run(parameters, new Schedule(Iterations, LearningRate, WeightDecay), () =>
        {
            Tensor batch = randint(rows.shape[0], [BatchRows], generator: random);
            Tensor inputs = rows.index_select(0, batch) + noise * randn([BatchRows, CentreOfMass.InputCount], generator: random);
            Tensor estimates = nn.functional.linear(
                nn.functional.linear(inputs, parameters[0], parameters[1]).sigmoid(),
                parameters[2],
                parameters[3]);
            return ((estimates - targets.index_select(0, batch)).square() * known.index_select(0, batch)).mean();
        });

        Tensor first = parameters[0] / inputSpreads;
        return new FloatNetwork([
            new FloatLayer(Network.Values(first), Network.Values(parameters[1] - first.mv(inputMeans)), 0, IsSigmoid: true),
            new FloatLayer(
                Network.Values(parameters[2] * spreads.unsqueeze(1)),
                Network.Values(parameters[3] * spreads + means),
                0),
        ]);
    }
}
