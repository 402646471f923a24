using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>What is known of an unknown before a fit: its likeliest value and a standard deviation.</summary>
internal readonly record struct Prior(double Value, double Deviation);

/// <summary>
/// A Gauss-Newton fit with priors. They keep an unknown that the data do not decide near its likeliest value, and make
/// the covariance say how wrong it may then be.
/// </summary>
internal sealed class LeastSquares
{
    private const double Nudge = 1e-6,
        SettledStep = 1e-5;
    private const int MostRounds = 20,
        MostHalvings = 8;

    private readonly Func<double[], double[]> _residualsAt;
    private readonly Vector<double> _likeliest,
        _priorWeights;
    private readonly Matrix<double> _jacobian,
        _covariance;
    private Matrix<double>? _leverage;

    /// <param name="residualsAt">The residuals for given unknowns, each divided by its standard deviation.</param>
    /// <param name="priors">One for each unknown. The search starts at their values.</param>
    public LeastSquares(Func<double[], double[]> residualsAt, Prior[] priors)
    {
        _residualsAt = residualsAt;
        _likeliest = Dense([.. priors.Select(prior => prior.Value)]);
        _priorWeights = Dense([.. priors.Select(prior => 1 / (prior.Deviation * prior.Deviation))]);
        Values = _likeliest.ToArray();
        Residuals = residualsAt(Values);
        int round = 0;
        do
        {
            _jacobian = Slopes(residualsAt, Residuals);
            Matrix<double> information = _jacobian.TransposeThisAndMultiply(_jacobian);
            _covariance = (information + Matrix<double>.Build.DenseOfDiagonalVector(_priorWeights)).Inverse();
        } while (++round < MostRounds && TakeStep());
    }

    public double[] Values { get; private set; }

    public double[] Residuals { get; private set; }

    public double SumOfSquares => Residuals.Sum(residual => residual * residual);

    /// <summary>How many of some unknowns the data decide, as opposed to the priors. It need not be whole.</summary>
    public double Decided(int first, int count) =>
        Enumerable.Range(first, count).Sum(unknown => 1 - _covariance[unknown, unknown] * _priorWeights[unknown]);

    public double Deviation(int unknown) => Math.Sqrt(_covariance[unknown, unknown]);

    /// <summary>The standard error of a vector that follows from the unknowns, along its least certain axis.</summary>
    public double Deviation(Func<double[], Vector3D> vectorAt)
    {
        Matrix<double> slopes = Slopes(values => vectorAt(values).ToArray(), vectorAt(Values).ToArray());
        return Math.Sqrt((slopes * _covariance).TransposeAndMultiply(slopes).L2Norm());
    }

    /// <summary>
    /// By how much the sum of squares would fall without some rows. Unlike their residuals, it exposes rows that have
    /// pulled the fit towards themselves.
    /// </summary>
    public double Disagreement(int[] rows)
    {
        Matrix<double> leverage = _leverage ??= (_jacobian * _covariance).TransposeAndMultiply(_jacobian);
        Matrix<double> freedom = Matrix<double>.Build.Dense(rows.Length, rows.Length, (i, j) =>
            (i == j ? 1 : 0) - leverage[rows[i], rows[j]]
        );
        Vector<double> residuals = Dense(Array.ConvertAll(rows, row => Residuals[row]));
        return residuals.DotProduct(freedom.Solve(residuals));
    }

    private static Vector<double> Dense(double[] values) => Vector<double>.Build.Dense(values);

    private Matrix<double> Slopes(Func<double[], double[]> function, double[] here)
    {
        Matrix<double> slopes = Matrix<double>.Build.Dense(here.Length, Values.Length);
        for (int unknown = 0; unknown < Values.Length; unknown++)
        {
            double[] nudged = [.. Values];
            nudged[unknown] += Nudge;
            slopes.SetColumn(unknown, (Dense(function(nudged)) - Dense(here)) / Nudge);
        }

        return slopes;
    }

    // False once no step is worth taking.
    private bool TakeStep()
    {
        Vector<double> pull = _priorWeights.PointwiseMultiply(Dense(Values) - _likeliest);
        Vector<double> step = _covariance * (_jacobian.TransposeThisAndMultiply(Dense(Residuals)) + pull);
        double cost = Cost(Values, Residuals);
        for (int halvings = 0; halvings < MostHalvings && step.AbsoluteMaximum() > SettledStep; halvings++)
        {
            double[] values = (Dense(Values) - step).ToArray();
            double[] residuals = _residualsAt(values);
            if (Cost(values, residuals) < cost)
            {
                (Values, Residuals) = (values, residuals);
                return true;
            }

            step /= 2;
        }

        return false;
    }

    private double Cost(double[] values, double[] residuals) =>
        residuals.Sum(residual => residual * residual)
        + (Dense(values) - _likeliest).PointwisePower(2).DotProduct(_priorWeights);
}
