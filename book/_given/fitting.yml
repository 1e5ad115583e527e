eq-L-1: |
  This estimates $q$ from a sample of distances of $PD(d,n,q)$. The mean of their squares is $m_2$.
eq-L-3: |
  This is the *Fisher information* about $q$ in one observation $R$, whose density is $\omega_q$.
eq-L-4: |
  Here $\hat q$ is the maximum likelihood estimate from $M$ independent distances, and $q_0$ is the true value. $Z$ is a standard normal variable, and $J(q_0)$ is the information in one distance. The *standard error* is the standard deviation of $\hat q$.
eq-L-5: |
  Here $\ell$ is the log-likelihood of a parameter $q$, and is greatest at $\hat q$. The values of $q$ that pass this test form the 95% interval.
thm-k-distribution: |
  The law has the *shape* $m$ and the *scale* $b$. Its variable $R$ is called the *amplitude*, $T$ the *texture* and $E$ the *speckle*. The gamma law $\gamma(m, 1)$ has the density $t^{m-1}e^{-t}/\Gamma(m)$.

fitting-five-chains: |
  A *chain* is a Pearson-Dirichlet walk, and its *links* are the steps.
fitting-spiky-sea: |
  Use {prf:ref}`thm-k-distribution`.
fitting-runaway-scale: |
  The scale $b$ multiplies every distance. It takes the place of $q$ in eq. {eq}`eq-L-5`.
fitting-weekly-moves: |
  After `from pdtext import KDistribution`, the fitted shape is `KDistribution.fit(sizes, d=1).walk.shape`. With $d = 1$, the K-distribution is the law of the size of a normal variable of mean 0, whose variance has a gamma law of that shape.
fitting-quick-log-likelihood: |
  A *chain* is one such walk, and the two are independent.
fitting-quick-interval: |
  The interval is the one that Wilks's theorem gives, from the curve of the log-likelihood against $q$.
fitting-quick-scale: |
  The *K-distribution* is the law of the length $R$ of $b\sqrt{2T}\,\mathbf{Z}$. Here $T$ has the gamma law of shape $m$ and scale 1, and $\mathbf{Z}$ is an independent vector of $d$ standard normal coordinates.
fitting-quick-looks: |
  The *K-distribution* of scale $b$ is the law of the length of $b\sqrt{2T}\,\mathbf{Z}$, where $T$ is a gamma variable and $\mathbf{Z}$ is an independent vector of $d$ standard normal coordinates. One *look* gives such a length with $d = 2$, and its *intensity* is the square of that length. The looks at a patch share one $T$, and have independent vectors $\mathbf{Z}$.
