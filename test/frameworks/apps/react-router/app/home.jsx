import { useEffect, useState } from 'react'
import card from '../templates/card.mustache'
import footer from '../templates/footer.mustache'

export const loader = () => ({ footer: footer({ name: '<server>' }) })

export default function Home({ loaderData }) {
  const [name, setName] = useState('<server>')
  useEffect(() => setName('<browser>'), [])
  return (
    <>
      <main dangerouslySetInnerHTML={{ __html: card({ name }) }} />
      <footer dangerouslySetInnerHTML={{ __html: loaderData.footer }} />
    </>
  )
}
