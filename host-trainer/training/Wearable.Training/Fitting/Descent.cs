using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>The one training loop, of a pod's networks and the desktop's: AdamW along a schedule.</summary>
internal sealed class Descent(Parameter[] trained, Schedule schedule) : AdamW(trained, weight_decay: schedule.WeightDecay)
{
    private int _done;

    /// <summary>With the weights, all that a descent remembers: two tensors for each parameter, in their order.</summary>
    public IEnumerable<Tensor> Moments => States.SelectMany(state => new[] { state.exp_avg, state.exp_avg_sq });

    private IEnumerable<State> States => parameters().Select(parameter => (State)_state[parameter.Handle]);

    public static void Run(IEnumerable<Parameter> parameters, Schedule schedule, Func<Tensor> batchLoss)
    {
        using var descent = new Descent([.. parameters], schedule);
        descent.Run(batchLoss, _ => { });
    }

    /// <summary>Goes on from a later iteration. The caller restores the weights and <see cref="Moments"/>.</summary>
    public void Skip(int iterations)
    {
        _done = iterations;
        States.ToList().ForEach(state => state.step = iterations);
    }

    /// <param name="batchLoss">Draws a batch and returns its loss.</param>
    /// <param name="stepped">Given that loss, once the weights have moved.</param>
    public void Run(Func<Tensor> batchLoss, Action<float> stepped)
    {
        for (; _done < schedule.Iterations; _done++)
        {
            using var scope = NewDisposeScope();
            ParamGroups.Single().LearningRate = schedule.RateAt(_done);
            zero_grad();
            Tensor loss = batchLoss();
            loss.backward();
            if (double.IsFinite(schedule.LargestGradient))
            {
                nn.utils.clip_grad_norm_(parameters(), schedule.LargestGradient);
            }

            step();
            stepped(loss.ToSingle());
        }
    }
}
